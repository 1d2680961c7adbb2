# Feeds Pester files to worker processes, which are kept from one file to the next.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)

# Each of these has a worker to itself: they turn the session to a cluster, or count and strand threads.
$untidy = 'ClusterFaults', 'Cluster', 'Serve', 'ScriptWorkers'

# The slow files go first, so that no worker is left alone with one at the end.
$first = $untidy + 'Docs', 'Examples', 'Host', 'Reports', 'Django', 'Har', 'Logins', 'Assertions', 'Module'

function Get-Topic([string] $Path) { (Split-Path $Path -Leaf) -replace '\.Tests\.ps1$' }

function New-PesterQueue([string[]] $Path) {
    $ordered = $Path | Sort-Object -Stable { ($first + (Get-Topic $_)).IndexOf((Get-Topic $_)) }
    , [Collections.Concurrent.ConcurrentQueue[string]]::new([string[]] $ordered)
}

function Start-Worker([string[]] $Prefix) {
    $program, $arguments = $Prefix + @(Get-PwshCommand) + '-File', (Join-Path $PSScriptRoot Start-PesterWorker.ps1)
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    $start.Environment['NO_COLOR'] = '1'
    [Diagnostics.Process]::Start($start)
}

# Returns the file's Report, its counts, the names of its Skipped tests, and whether the worker saw it through.
function Invoke-File([Diagnostics.Process] $Worker, [string] $Path, [int] $TimeoutSeconds = 600) {
    $skipped = @()
    $report, $watch = [Collections.Generic.List[string]]::new(), [Diagnostics.Stopwatch]::StartNew()
    $Worker.StandardInput.WriteLine($Path)
    $line = $Worker.StandardOutput.ReadLineAsync()
    while ($watch.Elapsed.TotalSeconds -lt $TimeoutSeconds) {
        # Short waits let Ctrl+C through.
        if (-not $line.Wait(1000)) { if ($Worker.HasExited) { break } else { continue } }
        if ($null -eq $line.Result) { break }
        if ($line.Result -match '^Counts: (\d+) (\d+)$') {
            $passed, $failed = [int[]] $Matches[1, 2]
            return @{ Report = $report; Passed = $passed; Failed = $failed; Skipped = $skipped; Whole = $true }
        }
        if ($line.Result -match '^Skipped test: (.*)') { $skipped += $Matches[1] }
        elseif ($line.Result) { $report.Add($line.Result) }
        $line = $Worker.StandardOutput.ReadLineAsync()
    }
    $report.Add("$Path crashed, or did not end in $TimeoutSeconds s.")
    @{ Report = $report; Passed = 0; Failed = 1; Skipped = @(); Whole = $false }
}

# Runs files until the queue is empty. Several threads may share a queue. -Prefix goes before a worker's command.
function Invoke-PesterQueue([Collections.Concurrent.ConcurrentQueue[string]] $Queue, [string[]] $Prefix = @()) {
    $worker, $path = $null
    try {
        while ($Queue.TryDequeue([ref] $path)) {
            $worker ??= Start-Worker $Prefix
            ($outcome = Invoke-File $worker $path)
            if ($outcome.Whole -and (Get-Topic $path) -notin $untidy) { continue }
            $worker.Kill($true)
            $worker = $null
        }
    }
    finally { if ($worker) { $worker.Kill($true) } }
}

Export-ModuleMember -Function New-PesterQueue, Invoke-PesterQueue
