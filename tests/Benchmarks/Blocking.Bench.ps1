# Bots whose script holds its worker for a second, so each needs a worker of its own: how soon the last one ends.
Import-Module "$PSScriptRoot/Harness.psm1"

$army = {
    param($kind)
    $socket = [Net.Sockets.UdpClient]::new([Net.IPEndPoint]::new([Net.IPAddress]::Loopback, 0))
    $action = if ($kind -eq 'managed') { New-BtAction { [Threading.Thread]::Sleep(1000) } }
    else { New-BtAction { $null = $socket.Client.Poll(1000000, 'SelectRead') } }
    $count = $Bench.Quick ? 10 : 200
    $result = $action | Start-BotArmy -Count $count -Iterations 1 -Wait 3> $null 6> $null
    if (-not $result.Passed -or $result.Steps[0].Succeeded -ne $count) { throw "No clean run: $($result.Reasons)" }
    $result.Duration.TotalSeconds
}

Compare-Contender 'Seconds for 200 bots in a blocking call of one second' -Contender ([ordered] @{
        'Thread.Sleep, host' = { Measure-Script $army managed -AllCores }
        'Thread.Sleep, pwsh' = { Measure-Script $army managed -AllCores -In Pwsh }
        'Socket.Poll, pwsh'  = { Measure-Script $army native -AllCores -In Pwsh }
    }) -Goal @(
    @{ Of = 'Thread.Sleep, host'; AtMost = 2 }
    @{ Of = 'Thread.Sleep, pwsh'; AtMost = 2 }
    @{ Of = 'Socket.Poll, pwsh'; AtMost = 2 }
)

exit (Complete-Benchmark)
