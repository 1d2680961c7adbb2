# What coordination costs against a local run, what servers send each other, and how fast a feed is.
Import-Module "$PSScriptRoot/Harness.psm1"
Import-Module "$PSScriptRoot/../Tools/Servers.psm1"
Import-Module $Bench.ModulePath

$scratch = [IO.Directory]::CreateTempSubdirectory('botarmy-bench-').FullName
$key = Join-Path $scratch cluster.key
$null = & $Bench.HostPath key $key

# Runs a block with servers that share the load's core, so that they have together what a local run has alone.
function Use-Cluster([int] $Count, [scriptblock] $Script) {
    $servers = @(Start-Server $scratch '--key', $key -Prefix @(Get-Pinning Load))
    try {
        $servers | Wait-Server
        for ($n = 1; $n -lt $Count; $n++) {
            $first = ([uri] $servers[0].Uri).Authority
            $servers += Start-Server $scratch '--key', $key, '--join', $first -Prefix @(Get-Pinning Load)
            $servers[-1] | Wait-Server
        }
        & $Script $servers
    }
    finally { $servers | Stop-Child }
}

$load = {
    param([string] $Uri, [string] $Cluster, [string] $Key)

    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri }
    $where = $Cluster ? @{ Cluster = $Cluster; ClusterKey = $Key } : @{}
    Get-SettledRate (New-BtRequest / | Start-BotArmy @run @where -Wait 3> $null 6> $null)
}

# Rarer code is optimized only in a process's first minute of load, which takes the core meanwhile. So the servers and
# the local run each make this many runs before one that counts.
$warmRuns = $Bench.Rounds
$warmLocalLoad = [scriptblock]::Create("foreach (`$run in 0..$warmRuns) { & {$load} @args }")

# Bytes and segments with data, sent and received, on the sockets that a server has open: TLS and probes included.
function Read-Traffic([psobject] $Server) {
    $sockets = (ss --tcp --info --processes --numeric --oneline) -match "pid=$($Server.Process.Id)," -join ' '
    foreach ($counter in 'bytes_sent', 'bytes_received', 'data_segs_(?:in|out)') {
        $counts = [regex]::Matches($sockets, "\b${counter}:(\d+)").ForEach({ [long] $_.Groups[1].Value })
        ($counts | Measure-Object -Sum).Sum
    }
}

# What each server sends and receives in a second of an army, and the actions that the army makes in one.
function Measure-Traffic([object] $Tree, [int] $Bots, [psobject[]] $Servers) {
    $army = $Tree | Start-BotArmy -Count $Bots -Cluster $Servers[0].Uri -ClusterKey $key
    Start-Sleep -Seconds 3
    $watch, $before = [Diagnostics.Stopwatch]::StartNew(), $Servers.ForEach({ , @(Read-Traffic $_) })
    Start-Sleep -Seconds $Bench.Seconds
    $seconds, $after = $watch.Elapsed.TotalSeconds, $Servers.ForEach({ , @(Read-Traffic $_) })
    $timeline = ($army | Stop-BotArmy 3> $null).Timeline | Select-Object -Skip 3 -First $Bench.Seconds
    $actions = ($timeline.Actions | Measure-Object Count -Average).Average
    foreach ($n in 0..($Servers.Count - 1)) {
        $sent, $received, $messages = 0..2 | ForEach-Object { [int] (($after[$n][$_] - $before[$n][$_]) / $seconds) }
        [pscustomobject] @{
            Server = $n; Actions = $actions; BytesOut = $sent; BytesIn = $received; Messages = $messages
        }
    }
}

# Each bot writes a key of its own, so no two writes share a batch. Only the bots of the second server write, since
# those of the first have the grains at hand. The traffic of the same army without its writes is taken off.
function Measure-Write([psobject[]] $Servers) {
    $quiet, $writing = 0, $Servers[1].Process.Id | ForEach-Object {
        $writer = $_
        $tree = New-BtSequence {
            New-BtAction { if ($PID -eq $writer) { Set-BotSharedData "key$($Bot.Id)" 1 } }
            New-BtWait 100ms 300ms
        }
        , @(Measure-Traffic $tree (20 * $Servers.Count) $Servers)
    }
    $writes = $writing[0].Actions / $Servers.Count
    $cost = { (($writing | Measure-Object $args[0] -Sum).Sum - ($quiet | Measure-Object $args[0] -Sum).Sum) / $writes }

    # Both ends count each message.
    [ordered] @{ bytes = & $cost BytesOut; messages = (& $cost Messages) / 2 }
}

try {
    Use-Target {
        param([string] $Uri)

        Use-Cluster 3 {
            param($Servers)

            1..$warmRuns | ForEach-Object { $null = & $load $Uri $Servers[0].Uri $key }
            Compare-Contender 'One core of load, in requests a second' ([ordered] @{
                    'Local'        = { Measure-Script $warmLocalLoad -ArgumentList $Uri }
                    'Cluster of 3' = { & $load $Uri $Servers[0].Uri $key }
                }) @{ Of = 'Cluster of 3'; To = 'Local'; AtLeast = 0.9 }
        }
    }

    Use-Cluster 3 {
        param($Servers)

        $feeding = 1..($Bench.Seconds * 70000) | New-BtFeed -As Row -Order Unique
        Compare-Contender 'Unique feed rows a second, on three servers that share a core' @{
            Rows = {
                $result = New-BtSequence { $feeding; New-BtWait 5ms } | Start-BotArmy -Count 300 -Wait `
                    -Duration $Bench.Seconds -Cluster $Servers[1].Uri -ClusterKey $key 3> $null 6> $null
                $result.Iteration.Succeeded / $result.Duration.TotalSeconds
            }
        } @{ Of = 'Rows'; AtLeast = 20000 }
    }

    if (-not (Get-Command ss -ErrorAction Ignore)) { 'Traffic is not measured: ss (iproute2) is missing.' }
    else {
        Compare-Contender 'What a write costs on the wire' ([ordered] @{
                '2 servers' = { Use-Cluster 2 { Measure-Write $args[0] } }
                '6 servers' = { Use-Cluster 6 { Measure-Write $args[0] } }
            }) -Rounds 1 -Goal @(
            @{ Of = '6 servers: bytes'; To = '2 servers: bytes'; AtMost = 1.1 }
            @{ Of = '6 servers: messages'; To = '2 servers: messages'; AtMost = 1.1 }
        )

        'Traffic of three servers with ten steps and 300 bots, each second. Server 0 has the store.'
        Use-Cluster 3 {
            $steps = New-BtSequence { 1..10 | ForEach-Object { New-BtWait 20ms 2s -Name "Step $_" } }
            Measure-Traffic $steps 300 $args[0]
        } | Format-Table | Out-String
    }
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }

exit (Complete-Benchmark)
