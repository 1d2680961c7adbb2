# What coordination costs against a local run, and what servers send each other in a second.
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

function Measure-Traffic([string] $Title, [object] $Tree, [psobject[]] $Servers) {
    $army = $Tree | Start-BotArmy -Count 300 -Cluster $Servers[0].Uri -ClusterKey $key
    Start-Sleep -Seconds 2
    $watch, $before = [Diagnostics.Stopwatch]::StartNew(), $Servers.ForEach({ , @(Read-Traffic $_) })
    Start-Sleep -Seconds $Bench.Seconds
    $seconds, $after = $watch.Elapsed.TotalSeconds, $Servers.ForEach({ , @(Read-Traffic $_) })
    $result = $army | Stop-BotArmy 3> $null
    foreach ($n in 0, 1) {
        $sent, $received, $messages = 0..2 | ForEach-Object { [int] (($after[$n][$_] - $before[$n][$_]) / $seconds) }
        [pscustomobject] @{
            Army = $Title; Passes = [int] $result.Iteration.Rate; Server = $n ? 'other' : 'coordinator'
            BytesOut = $sent; BytesIn = $received; Messages = $messages
        }
    }
}

try {
    Use-Target {
        param([string] $Uri)

        foreach ($count in 1, 3) {
            Use-Cluster $count {
                param($Servers)

                1..$warmRuns | ForEach-Object { $null = & $load $Uri $Servers[0].Uri $key }
                Compare-Contender "One core of load, in requests a second; servers on it: $count" ([ordered] @{
                        'Local'             = { Measure-Script $warmLocalLoad -ArgumentList $Uri }
                        "Cluster of $count" = { & $load $Uri $Servers[0].Uri $key }
                    }) @{ Of = "Cluster of $count"; To = 'Local'; AtLeast = 0.9 }
            }
        }
    }

    if (-not (Get-Command ss -ErrorAction Ignore)) { 'Traffic is not measured: ss (iproute2) is missing.' }
    else {
        'Traffic of three servers, each second'
        Use-Cluster 3 {
            param($Servers)

            $steps = New-BtSequence { 1..10 | ForEach-Object { New-BtWait 20ms 2s -Name "Step $_" } }
            Measure-Traffic 'Ten steps' $steps $Servers
            $feeding = New-BtSequence { 1..100 | New-BtFeed -As Row; New-BtWait 500ms 1500ms }
            Measure-Traffic 'A feed row a pass' $feeding $Servers
        } | Format-Table | Out-String
    }
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }

exit (Complete-Benchmark)
