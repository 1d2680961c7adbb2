#!/usr/bin/env pwsh
#Requires -Version 7.6

<#
.SYNOPSIS
Builds, tests, measures and packages BotArmy. It needs only the .NET SDK.

.EXAMPLE
dotnet tool exec -y PowerShell@7.6.10 ./build.ps1 Test

.EXAMPLE
./build.ps1 Test -Pester Trees, Http* -ModuleOnly
#>
param(
    [ValidateSet('Build', 'Test', 'Demo', 'Bench', 'Package', 'Install', 'TestShipping', 'Surface', 'Clean')]
    [string] $Task = 'Build',

    # Test: runs only these files of tests/Pester (topics, patterns or paths), with no lint and no xUnit.
    [string[]] $Pester,

    # Test: prints line coverage by project, and lists the methods that no test reached.
    [switch] $Coverage,

    # Test: fails if any test is skipped.
    [switch] $FailOnSkip,

    # Build, and Test with -Pester: leaves the botarmy program as it is.
    [switch] $ModuleOnly,

    # Bench: runs only these files of tests/Benchmarks.
    [string[]] $Name,

    # Bench: runs each at a tiny size, to see that it works, and judges no goal.
    [switch] $Quick
)

$ErrorActionPreference = 'Stop'
$env:DOTNET_NOLOGO = 'true'
$artifacts = Join-Path $PSScriptRoot artifacts
$module = Join-Path $artifacts module BotArmy
Import-Module (Join-Path $PSScriptRoot tests Tools Processes.psm1) -Force

function Invoke-Dotnet {
    dotnet @args -verbosity:quiet -terminalLogger:off | Out-Host
    if ($LASTEXITCODE) { throw "dotnet $args failed." }
}

function Build-Project([string] $Path) {
    Write-Host "Building $Path"
    Invoke-Dotnet msbuild (Join-Path $PSScriptRoot $Path) -restore -maxCpuCount '-property:Configuration=Release'
}

function Build-Product([string] $Program = 'src/BotArmy.Host') {
    if (-not (Test-Path -LiteralPath (Join-Path $artifacts tools Pester))) {
        Invoke-Dotnet msbuild (Join-Path $PSScriptRoot tests Tools Pester.proj) -restore '-target:Unpack'
    }
    Build-Project module/Loader
    $compiled = Join-Path $artifacts bin BotArmy.Loader release
    & (Join-Path $PSScriptRoot module Build Write-Module.ps1) -Compiled $compiled -Destination $module
    # The program bundles the module and Pester, so it comes last.
    if (-not $ModuleOnly -or $Program -like '*.sln') { Build-Project $Program }
}

function Find-Script([string] $Folder, [string] $Suffix, [string[]] $Pattern) {
    $all = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot $Folder) -Filter "*$Suffix"
    # From another shell, a list arrives as one word.
    foreach ($each in $Pattern ? $Pattern -split ',' : '*') {
        $found = $all | Where-Object Name -Like "$((Split-Path $each -Leaf).Replace($Suffix, ''))$Suffix"
        $found ?? $(throw "Nothing in $Folder matches '$each'. It has: $($all.Name.Replace($Suffix, '') -join ', ').")
    }
}

# The second WebSocket server and the HAR recorder. Where they cannot be had, their tests are skipped.
function Install-NodePackage {
    $tests = Join-Path $PSScriptRoot tests
    $wanted = (Get-Content -LiteralPath "$tests/package.json" -Raw | ConvertFrom-Json -AsHashtable).devDependencies.Keys
    $missing = $wanted | Where-Object { -not (Test-Path -LiteralPath "$tests/node_modules/$_") }
    if ($missing -and (Get-Command npm -ErrorAction Ignore)) {
        npm install --prefix $tests --no-package-lock --no-audit --no-fund --loglevel error | Out-Host
    }
}

function Test-Product {
    $files = Find-Script tests/Pester .Tests.ps1 $Pester
    'Suites', 'Coverage' | ForEach-Object { Import-Module (Join-Path $PSScriptRoot tests Tools "$_.psm1") -Force }
    $reports = $Coverage ? (New-CoverageFolder (Join-Path $artifacts coverage)) : @{}
    # Processes this short-lived never earn back what profiling and eager recompiling cost. The count is hexadecimal.
    $counts = Use-Environment @{ DOTNET_TieredPGO = '0'; DOTNET_TC_CallCountThreshold = '400' } {
        Build-Product ($Pester ? 'src/BotArmy.Host' : 'BotArmy.PowerShell.sln')
        if ($Pester) { Build-Project tests/Servers/Services }
        Install-NodePackage
        Use-Coverage $reports['Pester'] {
            param([string[]] $Prefix)
            Invoke-PesterSuite $files $Prefix -Meanwhile {
                if ($Pester) { return }
                Invoke-Lint
                Use-Coverage $reports['Xunit'] { param([string[]] $Prefix) Invoke-XunitSuite $Prefix }
            }
        }
    }
    if ($Coverage) { Write-Coverage $reports $PSScriptRoot }
    exit (Complete-Test $counts -FailOnSkip:$FailOnSkip)
}

# In a process of its own, so that this console never holds the assemblies that the next build replaces.
function Invoke-Script([string] $Path) {
    $program, $arguments = Get-PwshCommand
    & $program @arguments -File $Path
    if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

function Measure-Product {
    $files = Find-Script tests/Benchmarks .Bench.ps1 $Name
    Build-Product
    Build-Project tests/Servers/Services
    Import-Module (Join-Path $PSScriptRoot tests Benchmarks Goals.psm1) -Force
    $faults = @(Invoke-Benchmark $files -Quick:$Quick)
    if (-not $faults) { return $Quick ? 'Every benchmark ran. No goal was judged.' : 'Every goal was met.' }
    "`nThe benchmarks failed:"
    $faults -replace '^', '  '
    exit 1
}

switch ($Task) {
    Build { Build-Product }
    Test { Test-Product }
    Demo {
        Build-Product
        Invoke-Script (Join-Path $PSScriptRoot examples 01-quickstart.ps1)
    }
    Bench { Measure-Product }
    { $_ -in 'Package', 'Install', 'TestShipping' } {
        Build-Product
        Import-Module (Join-Path $PSScriptRoot module Build Shipping.psm1) -Force
        New-Package
    }
    Install { Install-Product }
    TestShipping { Invoke-Script (Join-Path $PSScriptRoot tests Tools Test-Shipping.ps1) }
    Surface {
        Build-Product
        $writer = Join-Path $PSScriptRoot tests Tools Write-Surface.ps1
        & (Join-Path $artifacts host botarmy) run $writer (Join-Path $PSScriptRoot tests Pester Surface.txt)
        exit $LASTEXITCODE
    }
    Clean { if (Test-Path -LiteralPath $artifacts) { Remove-Item -LiteralPath $artifacts -Recurse -Force } }
}
