# Packages and installs what `build.ps1 Build` has made.
$ErrorActionPreference = 'Stop'

$root = Split-Path (Split-Path $PSScriptRoot)
$artifacts = Join-Path $root artifacts
$module = Join-Path $artifacts module BotArmy
$packages = Join-Path $artifacts packages
$toolId = 'BotArmy.Tool'

# What the projects fetch by PackageDownload to embed. The SDK fetches its own packs that way too.
function Get-EmbeddedPackage {
    foreach ($project in Get-ChildItem -LiteralPath (Join-Path $root src) -Directory) {
        $assets = Get-Content -LiteralPath (Join-Path $artifacts obj $project.Name project.assets.json) -Raw
        ($assets | ConvertFrom-Json -AsHashtable).project.frameworks.Values.downloadDependencies |
            Where-Object { $_ -and $_.name -notlike 'Microsoft.*' } |
            ForEach-Object { "$($_.name)/$($_.version -replace '^\[|,.*')" }
    }
}

function New-Package {
    $hostProject = Join-Path $root src BotArmy.Host
    $notice = @{ PackageRoot = dotnet msbuild $hostProject '-getProperty:NuGetPackageRoot' }
    $embedded = @(Get-EmbeddedPackage)
    & "$PSScriptRoot/Write-Notice.ps1" @notice -Bundled $embedded -Path (Join-Path $module THIRD-PARTY-NOTICES.txt) `
        -Dependencies (Join-Path $artifacts bin BotArmy.Loader release BotArmy.Loader.deps.json)
    & "$PSScriptRoot/Write-Notice.ps1" @notice -Bundled ($embedded + 'Pester/6.2.0') `
        -Path (Join-Path $artifacts THIRD-PARTY-NOTICES.txt) -Dependencies (Join-Path $artifacts host botarmy.deps.json)

    if (Test-Path -LiteralPath $packages) { Remove-Item -LiteralPath $packages -Recurse }
    $null = [IO.Directory]::CreateDirectory($packages)
    Compress-PSResource -Path $module -DestinationPath $packages
    dotnet pack $hostProject --no-restore --output $packages --verbosity quiet | Out-Host
    if ($LASTEXITCODE) { throw 'The botarmy tool could not be packed.' }
    Get-ChildItem -LiteralPath $packages | ForEach-Object { Write-Host "Wrote $_" }
}

# Windows deletes no file that is loaded, so deleting a module may leave half of it. A rename is all or nothing.
function Copy-Module([string] $Source, [string] $Target) {
    $new, $old = 'new', 'old' | ForEach-Object { Join-Path (Split-Path $Target) ".$_-$([guid]::NewGuid())" }
    $null = [IO.Directory]::CreateDirectory((Split-Path $Target))
    try {
        Copy-Item -LiteralPath $Source -Destination $new -Recurse
        try { if (Test-Path -LiteralPath $Target) { [IO.Directory]::Move($Target, $old) } }
        catch { throw "The module in $Target is in use, and is left as it was. Close the consoles that use it." }
        [IO.Directory]::Move($new, $Target)
    }
    finally { Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore }
}

function Install-Product {
    $version = (Import-PowerShellDataFile -LiteralPath (Join-Path $module BotArmy.psd1)).ModuleVersion
    $modules = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $target = Join-Path $modules BotArmy $version
    Copy-Module $module $target
    Write-Host "Installed the module in $target"

    # An update would keep an earlier build of the same version.
    if ((dotnet tool list --global) -like "$toolId *") { $null = dotnet tool uninstall --global $toolId }
    dotnet tool install --global $toolId --version $version --source $packages | Out-Host
    if ($LASTEXITCODE) { throw 'The botarmy tool could not be installed.' }
}

Export-ModuleMember -Function New-Package, Install-Product
