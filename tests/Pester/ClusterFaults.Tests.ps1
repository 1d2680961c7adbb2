# Real servers are killed, frozen and restarted, and so is their store. The target's counts are the truth.
BeforeDiscovery { $noRedis = $IsWindows -or -not (Get-Command redis-server -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module "$PSScriptRoot/../Tools/Servers.psm1"
    $key = "$TestDrive/cluster.key"
    $null = Invoke-Program $HostPath, key, $key
    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')
    $WarningPreference = 'SilentlyContinue'
    $servers = [Collections.Generic.List[object]]::new()

    function Add-Server([string[]] $Way, [int] $Count = 1, [int] $Port = 0) {
        $added = 1..$Count | ForEach-Object { Start-Server $TestDrive (@('--key', $key) + $Way) -Port $Port }
        $added | ForEach-Object { $servers.Add($_) }
        $added | Wait-Server
    }

    function Get-Living { $servers | Where-Object { -not $_.Process.HasExited } }
    function Get-Way([psobject] $Server = @(Get-Living)[-1]) { @{ Cluster = $Server.Uri; ClusterKey = $key } }
    function Start-Army([Parameter(ValueFromPipeline)] $Tree, [hashtable] $With) {
        end { $way = Get-Way; $input | Start-BotArmy -BaseUri $url @way @With }
    }

    function Send-Signal([string] $Name, [psobject] $Child) { sh -c "kill -$Name $($Child.Process.Id)" }
    function Get-Hits { (Invoke-RestMethod "$url/control/counts").total }
    function Wait-Hits([int] $More) { $goal = (Get-Hits) + $More; Wait-Until { (Get-Hits) -ge $goal } }
    function Get-Health { (Invoke-WebRequest "$(@(Get-Living)[-1].Uri)/health" -SkipHttpErrorCheck).StatusCode }
    function Get-ServerPid { (Get-Bot -Army $army).Context.Server | Where-Object { $_ } | Sort-Object -Unique }

    $pinging = New-BtSequence { New-BtRequest /ping; New-BtWait 100ms }
    $counting = New-BtSequence {
        1..100000 | New-BtFeed -As Row -Order Unique
        New-BtAction Count {
            $Context.Server = $PID
            Add-BotQueueItem Done @{ Row = $Context.Row; Number = Update-BotSharedData Counter { $_ + 1 } -PassThru }
        }
        New-BtRequest /ping
        New-BtWait 200ms
    }

    # Each request follows an update, so the target's count is a floor for the counter.
    function Assert-Counted([int] $Hits, [int] $BotsCutShort) {
        $done = @(while ($item = Pop-BotQueueItem Done) { $item })
        @($done.Number | Sort-Object -Unique).Count | Should -Be $done.Count -Because 'no update is lost'
        @($done.Row | Sort-Object -Unique).Count | Should -Be $done.Count -Because 'no row is used twice'
        $done.Count - $Hits | Should -BeIn (0..$BotsCutShort)
        (Get-BotSharedData Counter) - $done.Count | Should -BeIn (0..$BotsCutShort)
    }
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'Servers with Redis' -Skip:$noRedis {
    BeforeAll {
        $redis = Start-Redis $TestDrive
        Add-Server '--redis', $redis.Uri -Count 3
    }

    AfterAll { @($servers) + $redis | Stop-Child }

    BeforeEach { Clear-BotSharedData; $before = Get-Hits }

    AfterEach { $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0 }

    It 'drops the arrivals of a server that stands still, names it, and fails' {
        $army = New-BtRequest /ping | Start-Army -With @{ Rate = 30; Duration = '8s' }
        Wait-Hits 30
        Send-Signal STOP $servers[0]
        Wait-Hits 70
        Send-Signal CONT $servers[0]
        $result = $army | Wait-BotArmy -Timeout 1m 6> $null

        $result.Requests.Count | Should -Be ((Get-Hits) - $before)
        $result.Requests.Count + $result.Dropped | Should -Be 240
        $result.Warnings -like "The server $($servers[0].Uri)/ stood still for *" | Should -Not -BeNullOrEmpty
        $result.Reasons | Should -BeLike 'The cluster did not make *% of the arrivals*'
    }

    It 'goes on when a server is killed, loses no update, makes no pass twice, and gives a newcomer a share' {
        $army = $counting | Start-Army -With @{ Count = 12; SharedData = @{ Kept = 'safe' } }
        $limited = New-BtWait 100ms | Start-Army -With @{ Count = 12; Iterations = 50 }
        Wait-Until { @(Get-ServerPid).Count -eq 3 -and ($limited | Get-BotResult).Iteration.Count -ge 12 }

        $servers[0] | Stop-Child
        Wait-Until { ($army | Get-BotResult).Warnings -match 'was lost' -and @($army | Get-Bot).Count -eq 12 }
        Add-Server '--redis', $redis.Uri
        Wait-Until { (Get-ServerPid) -contains $servers[-1].Process.Id -and @($army | Get-Bot).Count -eq 12 }
        @(($army | Get-Bot).Id | Sort-Object -Unique).Count | Should -Be 12
        $short = $limited | Wait-BotArmy -Timeout 1m 6> $null
        $result = $army | Stop-BotArmy

        $short.BotsStarted | Should -Be 12
        $short.Iteration.Count | Should -BeIn (400..599)
        $short.Passed | Should -BeFalse
        $result.Errors | Should -BeNullOrEmpty
        $result.Warnings -like "The server $($servers[0].Uri)/ was lost*4 bots*" | Should -HaveCount 1
        $result.Reasons | Should -BeLike "*% of the bots' time*was lost with a server*"
    }

    It 'keeps armies, results and shared data through a restart of them all' {
        $ended = $pinging | Start-Army -With @{ Name = 'Ended'; Count = 3; Iterations = 2 } | Wait-BotArmy 6> $null
        $before = Get-Hits
        $army = $counting | Start-Army -With @{ Name = 'Running'; Count = 6; SharedData = @{ Kept = 'safe' } }
        Wait-Hits 30
        $port = ([uri] (Get-Way).Cluster).Port
        $servers | Stop-Child
        Add-Server '--redis', $redis.Uri -Port $port
        Wait-Hits 30
        $way = Get-Way

        $run = Invoke-Pwsh {
            param($module, $cluster, $key)
            Import-Module $module
            (Get-BotArmy Ended -Cluster $cluster -ClusterKey $key | Get-BotResult).Requests.Count
        } $ModulePath, $way.Cluster, $key
        $run.Output | Should -Be $ended.Requests.Count
        ($army | Stop-BotArmy).Passed | Should -BeFalse
        Get-BotSharedData Kept | Should -Be safe
        Assert-Counted ((Get-Hits) - $before) 12
    }

    It 'keeps nothing in Redis that can be read' {
        $null = redis-cli -p ([uri] "tcp://$($redis.Uri)").Port config set rdbcompression no
        $null = redis-cli -p ([uri] "tcp://$($redis.Uri)").Port save
        $dump = [IO.File]::ReadAllText("$TestDrive/dump.rdb", [Text.Encoding]::Latin1)
        Remove-Item "$TestDrive/dump.rdb"
        $dump | Should -Match 'botarmy-'
        $dump | Should -Not -Match 'Kept|Counter|Running|/ping'
    }

    It 'stops when Redis does not answer, with all that was measured, and fails' {
        Add-Server '--redis', $redis.Uri
        $army = $pinging | Start-Army -With @{ Count = 6 }
        Wait-Hits 60
        Send-Signal STOP $redis
        try {
            Wait-Until { (Get-Health) -eq 503 }
            Wait-Hits 60
            $result = $army | Stop-BotArmy
        }
        finally { Send-Signal CONT $redis }

        $result.IsComplete | Should -BeTrue
        $result.Requests.Count | Should -Be ((Get-Hits) - $before)
        $result.Reasons | Should -BeLike "The cluster's store did not answer*"
        Wait-Until { (Get-Health) -eq 200 }
    }

    It 'ends, failed, when Redis comes back empty' {
        $army = $pinging | Start-Army -With @{ Count = 6 }
        Wait-Hits 60
        $redis | Stop-Child
        $again = Start-Redis $TestDrive ([uri] "tcp://$($redis.Uri)").Port
        try {
            $result = $army | Wait-BotArmy -Timeout 1m 6> $null
            Get-Health | Should -Be 503
        }
        finally { $again | Stop-Child }

        $result.IsComplete | Should -BeTrue
        $result.Requests.Count | Should -Be ((Get-Hits) - $before)
        $result.Reasons | Should -BeLike "The cluster's store has lost its contents*"
    }
}

Describe 'Servers whose first holds the store' -Skip:$IsWindows {
    BeforeAll {
        $port = Get-FreePort
        Add-Server '--data', "$TestDrive/store" -Port $port
        $first = $servers[-1]
        Add-Server '--join', "127.0.0.1:$port" -Count 2
    }

    AfterAll { $servers | Stop-Child }

    BeforeEach { Clear-BotSharedData; $before = Get-Hits }

    AfterEach { $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0 }

    It 'goes on without a frozen server, which then stops, and without a console that held a lease' {
        $way = Get-Way $first
        $script = "Import-Module '$ModulePath'; New-BtWait 50ms | " +
        "Start-BotArmy -Name Leased -Count 1 -Wait -Cluster $($way.Cluster) -ClusterKey '$key'"
        $console = Start-Child (@(Get-PwshCommand) + '-Command' + $script)
        try { Wait-Until { (Get-BotArmy @way | Where-Object Name -EQ Leased | ForEach-Object BotCount) -eq 1 } }
        finally { $console | Stop-Child }

        $army = $counting | Start-BotArmy @way -BaseUri $url -Count 6
        Wait-Until { @(Get-ServerPid).Count -eq 3 -and $army.BotCount -eq 6 }
        $victim = $servers[-1]
        Send-Signal STOP $victim
        Wait-Hits 60
        Wait-Until { ($army | Get-BotResult).Warnings -match 'was lost' -and $army.BotCount -eq 6 }
        Send-Signal CONT $victim
        Wait-Until { $victim.Process.HasExited }
        $result = $army | Stop-BotArmy

        $victim.Error.Result | Should -Match 'lost its cluster'
        $result.BotsStarted, $result.Passed | Should -Be 8, $false
        Assert-Counted ((Get-Hits) - $before) 8
        (Get-BotArmy Leased @way | Wait-BotArmy -Timeout 1m 6> $null).Warnings -like 'The console that waited*' |
            Should -HaveCount 1
    }

    It 'keeps up the load while the first is down, and takes it back' {
        $steady = New-BtSequence { New-BtAction { $Context.Server = $PID }; New-BtWait 50ms } |
            Start-Army -With @{ Count = 4 }
        $army = $counting | Start-Army -With @{ Count = 4 }
        Wait-Hits 30
        $first | Stop-Child
        $passes = ($steady | Get-BotResult).Iteration.Count
        Wait-Until { ($steady | Get-BotResult).Iteration.Count -gt $passes + 80 }
        Add-Server '--data', "$TestDrive/store" -Port $port
        Wait-Until { (Get-ServerPid) -contains $servers[-1].Process.Id }
        Wait-Hits 30
        $result = $army | Stop-BotArmy

        $result.Errors | Should -BeNullOrEmpty
        $result.Passed | Should -BeFalse
        Assert-Counted ((Get-Hits) - $before) 8
    }

    It 'ends, failed, with what was measured, if the first does not come back' {
        $other = Get-Way @(Get-Living)[0]
        $army = New-BtRequest /ping | Start-BotArmy @other -BaseUri $url -Rate 10 -Duration 1h
        Wait-Hits 30
        $servers[-1] | Stop-Child
        $result = $army | Wait-BotArmy -Timeout 2m 6> $null

        $result.IsComplete | Should -BeTrue
        (Get-Hits) - $before - $result.Requests.Count | Should -BeIn (0..15) -Because 'only its last seconds are lost'
        $result.Dropped | Should -BeGreaterThan 250
        $result.Reasons -like "The cluster's store did not answer for a minute*" | Should -HaveCount 1
    }
}
