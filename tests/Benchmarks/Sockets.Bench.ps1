# Bots that each hold an open socket to the practice server: their memory and threads, and whether any message is lost.
param([int] $Count)

Import-Module "$PSScriptRoot/Harness.psm1"

if (-not $Count) { $Count = $Bench.Quick ? 50 : 5000 }
$echoes = 20

$measure = {
    $count, $echoes = [int[]] $args
    $server = Start-BotDemoServer

    function Get-Footprint {
        [GC]::Collect(2, 'Aggressive', $true, $true)
        $process = [Diagnostics.Process]::GetCurrentProcess()
        @{ Heap = [GC]::GetTotalMemory($true); Resident = $process.WorkingSet64; Threads = $process.Threads.Count }
    }

    # Each bot talks, then idles with its socket open while the process is measured.
    function Measure-Army([int] $Bots) {
        $army = New-BtSequence {
            New-BtWebSocket /ws/echo -Timeout 2m
            foreach ($number in 1..$echoes) {
                New-BtSend "{{Id}}:$number"
                New-BtReceive "^{{Id}}:$number$" -Name Echo -Timeout 2m
            }
            New-BtWait 1h
        } | Start-BotArmy -Count $Bots -Iterations 1 -BaseUri $server.Uri
        do {
            Start-Sleep -Milliseconds 200
            $result = Get-BotResult $army
            $echoed = ($result.Steps | Where-Object Name -EQ Echo).Succeeded
        } until ($echoed -eq $Bots * $echoes -or $result.Errors -or $army.Elapsed.TotalMinutes -gt 5)
        $footprint = Get-Footprint
        $open = (Invoke-RestMethod "$($server.Uri)/control/counts").openConnections
        $result = Stop-BotArmy $army
        if ($result.Errors) { throw ($result.Errors | Out-String) }
        $footprint + @{ Open = $open; Lost = $Bots * $echoes - $echoed }
    }

    # The first army pays for loading and compiling code, which is no cost of a bot.
    $few = 10
    $null = Measure-Army $few
    $before, $after = (Measure-Army $few), (Measure-Army ($count + $few))
    [ordered] @{
        'Open sockets'      = $after.Open - $before.Open
        'Heap KB a bot'     = [Math]::Round(($after.Heap - $before.Heap) / 1KB / $count, 1)
        'Resident KB a bot' = [Math]::Round(($after.Resident - $before.Resident) / 1KB / $count, 1)
        'Threads added'     = $after.Threads - $before.Threads
        'Messages lost'     = $after.Lost
    }
}

$figures = Measure-Script $measure $Count, $echoes -AllCores
Write-Host "`n$Count bots with an open socket each, after $echoes echoes a bot"
[pscustomobject] $figures | Format-List | Out-String -Stream | Write-Host
Write-Verdict $figures @(
    @{ Of = 'Open sockets'; AtLeast = $Count; AtMost = $Count }
    @{ Of = 'Resident KB a bot'; AtMost = 20 }
    @{ Of = 'Messages lost'; AtMost = 0 }
)

exit (Complete-Benchmark)
