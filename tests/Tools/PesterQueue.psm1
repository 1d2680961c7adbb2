# Feeds Pester files to worker processes, which are kept from one file to the next.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)

# Each of these has a worker to itself: they turn the session to a cluster, or count and strand threads.
$untidy = 'Cluster', 'Serve', 'ScriptWorkers'

# The slow files go first, so that no worker is left alone with one at the end.
$first = $untidy + 'Docs', 'Examples', 'Host', 'Reports', 'Har', 'Assertions', 'Module'

function Get-Topic([string] $Name) { $Name -replace '\.Tests\.ps1$' }

function New-PesterQueue([string[]] $Name) {
    $ordered = $Name | Sort-Object -Stable { ($first + (Get-Topic $_)).IndexOf((Get-Topic $_)) }
    , [Collections.Concurrent.ConcurrentQueue[string]]::new([string[]] $ordered)
}

function Start-Worker {
    $program, $arguments = @(Get-PwshCommand) + '-File', (Join-Path $PSScriptRoot Start-PesterWorker.ps1)
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    $start.Environment['NO_COLOR'] = '1'
    [Diagnostics.Process]::Start($start)
}

# Returns the file's Report, its counts, and whether the worker saw it through.
function Invoke-File([Diagnostics.Process] $Worker, [string] $Name, [int] $TimeoutSeconds = 600) {
    $report, $watch = [Collections.Generic.List[string]]::new(), [Diagnostics.Stopwatch]::StartNew()
    $Worker.StandardInput.WriteLine($Name)
    $line = $Worker.StandardOutput.ReadLineAsync()
    while ($watch.Elapsed.TotalSeconds -lt $TimeoutSeconds) {
        # Short waits let Ctrl+C through.
        if (-not $line.Wait(1000)) { if ($Worker.HasExited) { break } else { continue } }
        if ($null -eq $line.Result) { break }
        if ($line.Result -match '^Counts: (\d+) (\d+) (\d+)$') {
            $passed, $failed, $skipped = [int[]] $Matches[1, 2, 3]
            return @{ Report = $report; Passed = $passed; Failed = $failed; Skipped = $skipped; Whole = $true }
        }
        if ($line.Result) { $report.Add($line.Result) }
        $line = $Worker.StandardOutput.ReadLineAsync()
    }
    $report.Add("$Name crashed, or did not end in $TimeoutSeconds s.")
    @{ Report = $report; Passed = 0; Failed = 1; Skipped = 0; Whole = $false }
}

# Runs files until the queue is empty. Several threads may share a queue.
function Invoke-PesterQueue([Collections.Concurrent.ConcurrentQueue[string]] $Queue) {
    $worker, $name = $null
    try {
        while ($Queue.TryDequeue([ref] $name)) {
            $worker ??= Start-Worker
            ($outcome = Invoke-File $worker $name)
            if ($outcome.Whole -and (Get-Topic $name) -notin $untidy) { continue }
            $worker.Kill($true)
            $worker = $null
        }
    }
    finally { if ($worker) { $worker.Kill($true) } }
}

Export-ModuleMember -Function New-PesterQueue, Invoke-PesterQueue
