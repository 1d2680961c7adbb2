# Records which lines a suite reaches, with dotnet-coverage. That tool follows child processes, and keeps what a killed
# one has reached: the tests kill servers, and the build kills its Pester workers.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)
Import-Module (Join-Path $PSScriptRoot CoverageReport.psm1)

$tool = 'dotnet', 'tool', 'exec', '-y', 'dotnet-coverage@18.12.0', '--'

function Invoke-Tool([string[]] $Argument) {
    $run = Invoke-Program ($tool + $Argument) -TimeoutSeconds 600
    if ($run.ExitCode) { throw "dotnet-coverage $Argument failed.`n$($run.Output)`n$($run.Error)" }
}

# Empties a folder, and returns the path of each suite's report in it.
function New-CoverageFolder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse }
    $null = [IO.Directory]::CreateDirectory($Path)
    @{ Xunit = Join-Path $Path xunit.xml; Pester = Join-Path $Path pester.xml }
}

# Runs a block, and gives it the words to put before a command whose processes are to be measured. Then it writes a
# Cobertura report to -Path. With no path it measures nothing, and there are no words.
function Use-Coverage([string] $Path, [scriptblock] $Script) {
    if (-not $Path) { return & $Script @() }

    $session = "botarmy-$(New-Guid)"
    $settings = Join-Path $PSScriptRoot Coverage.config
    Use-Environment @{ DOTNET_COVERAGE_TELEMETRY_OPTOUT = '1' } {
        # Fetches the tool, before several processes want it at once.
        Invoke-Tool '--version'
        $collector = Start-Program ($tool + 'collect', '--server-mode', '--session-id', $session,
            '--settings', $settings, '--output', $Path, '--output-format', 'cobertura')
        try {
            & $Script ($tool + 'connect', '--nologo', '--timeout', '120000', $session)
            Invoke-Tool shutdown, $session, --timeout, 600000
            $ended = $collector | Wait-Program -TimeoutSeconds 600
            if (-not (Test-Path -LiteralPath $Path)) { throw "dotnet-coverage wrote no report.`n$($ended.Output)" }
        }
        finally { if (-not $collector.Process.HasExited) { $collector.Process.Kill($true) } }
    }
}

# Prints the table for the projects under src and module, and writes the unreached methods beside the reports.
function Write-Coverage([hashtable] $Report, [string] $Root) {
    $projects = Get-ChildItem -LiteralPath (Join-Path $Root src), (Join-Path $Root module) -Filter *.csproj -Recurse |
        Sort-Object Name
    $coverage = Read-Coverage $Report
    $rows = Measure-Coverage $coverage $projects
    if (-not $rows[-1].Either) { throw 'No line was measured. dotnet-coverage needs Windows, or an x64 processor.' }

    $list = Join-Path (Split-Path $Report.Pester) unreached.txt
    [IO.File]::WriteAllLines($list, [string[]] @(Get-UnreachedMethod $coverage $projects $Root))
    Write-Host (Format-Coverage $rows)
    Write-Host "The methods that no test reached are in $list"
}

Export-ModuleMember -Function New-CoverageFolder, Use-Coverage, Write-Coverage
