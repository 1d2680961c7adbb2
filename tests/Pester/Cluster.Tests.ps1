BeforeDiscovery {
    $noRedis = -not (Get-Command redis-server -ErrorAction Ignore)
    $memberships = @{ Membership = '--join'; Absent = $false }, @{ Membership = '--redis'; Absent = $noRedis }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module "$PSScriptRoot/../Tools/Servers.psm1"
    $key = "$TestDrive/cluster.key"
    $null = Invoke-Program $HostPath, key, $key
    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')
    $WarningPreference = 'SilentlyContinue'

    # Starts without -Wait, so that an army which never ends fails its test and does not hang it.
    function Invoke-Army([Parameter(ValueFromPipeline)] $Tree, [hashtable] $With) {
        end {
            $result = $input | Start-BotArmy @on @With | Wait-BotArmy -Timeout 2m 6> $null
            $result.IsComplete | Should -BeTrue
            $result
        }
    }

    function Get-Hits { (Invoke-RestMethod "$url/control/counts").total }
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'Three servers with <Membership>' -ForEach $memberships {
    Context 'as one cluster' -Skip:$Absent {
        BeforeAll {
            $servers = [Collections.Generic.List[object]]::new()
            $redis = $Membership -eq '--redis' ? (Start-Redis $TestDrive) : $null

            function Add-Server([int] $Count) {
                $living = @($servers | Where-Object { -not $_.Process.HasExited })
                $way = $redis ? ('--redis', $redis.Uri) : $living ? ('--join', ([uri] $living[0].Uri).Authority) : @()
                $added = 1..$Count | ForEach-Object { Start-Server $TestDrive (@('--key', $key) + $way) }
                $added | ForEach-Object { $servers.Add($_) }
                $added | Wait-Server
            }

            Add-Server 1
            Add-Server 2
            $on = @{ Cluster = $servers[0].Uri; ClusterKey = $key; BaseUri = $url }
        }

        AfterAll {
            $servers + $redis | Stop-Child
            $servers.Error.Result -notmatch '^$|Orleans: ' | Write-Host
        }

        BeforeEach { Clear-BotSharedData }

        AfterEach { $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0 }

        It 'walks an OpenAPI document' {
            $token = (Invoke-RestMethod "$url/login" -Method Post -Body @{ user = 'ann' }).token
            $api = Import-BotOpenApi -Text (Invoke-RestMethod "$url/openapi.yaml") -Tag albums -SkipCheck Body `
                -Value @{ name = 'Of bot {{Id}}' } -Headers @{ Authorization = "Bearer $token" }
            $before = Get-Hits
            $result = $api | Invoke-Army -With @{ Count = 6; Iterations = 2 }
            $result.Passed | Should -BeTrue
            $result.Requests.Count | Should -Be ((Get-Hits) - $before)
            $result.Steps.Name | Should -Be $api.Children.Name
        }

        It 'speaks SignalR, gRPC and GraphQL' {
            Invoke-WebRequest "$url/echo.proto" -OutFile "$TestDrive/echo.proto"
            $grpc = (Invoke-RestMethod "$url/grpc").uri
            $tree = New-BtSequence {
                New-BtRequest /login -Json @{ user = 'bot{{Id}}' }
                New-BtHub /hubs/chat -Transport LongPolling -Name Chat
                New-BtHubCall Join 'room {{Id}}' -ExpectJson @{ '$.room' = 'room {{Id}}' } -Socket Chat
                New-BtHubCall Say 'a', '' -ExpectError 'Say something'
                New-BtGrpc Echo/SayEach @{ stars = 1 }, @{ text = '{{Id}}' } -Proto "$TestDrive/echo.proto" -Uri $grpc `
                    -ExpectStatus OK -Check { $_.Json[1].text -eq $Context.Id }
                New-BtGraphQL /graphql 'mutation Add($name: String) { addAlbum }' @{ name = 'N' } -ExpectText '"N"'
                New-BtGraphQL /graphql '{ album }' -ExpectError 'no album'
            }
            Remove-Item "$TestDrive/echo.proto"
            $result = $tree | Invoke-Army -With @{ Count = 6; Iterations = 2 }
            $result.Errors | Should -BeNullOrEmpty
            $result.Requests.Count | Should -Be 72
        }

        It 'counts the web cmdlets, and passes when a script handles their failures' {
            $result = New-BtAction { try { Invoke-RestMethod "$url/no-such-route" } catch { } } |
                Invoke-Army -With @{ Count = 6; Iterations = 2 }

            $result.Requests.Failed | Should -Be 12
            $result.Passed | Should -BeTrue
        }

        It 'takes pages, checks and logins along, and refuses a login that needs the session' {
            $login = New-BotLogin -UserName ann -Password secret
            $tree = New-BtSequence {
                New-BtNewSession
                New-BtRequest /web/login -Assets -Login $login -RejectText Oops, Sorry
                New-BtForm @{ user = 'bot{{Id}}'; password = 'a' } -ExpectUri /web/albums -ExpectRedirect
                New-BtForm @{ name = '{{$fake.city}}' }
                New-BtLink -Random
                New-BtParallel -Limit 1 { New-BtRequest /echo -ExpectJson @{ '$.method' = 'GET' } }
                New-BtAction { Invoke-BotRequest /ping -Login $login }
            }
            $result = $tree | Invoke-Army -With @{ Count = 6; Iterations = 2; Login = $login }
            $result.Errors | Should -BeNullOrEmpty
            ($result.Steps | Where-Object Name -Like '* assets').Count | Should -Be 24
            $result.Requests.Count | Should -Be 96

            { $tree | Invoke-Army -With @{ Count = 1; Login = New-BotLogin -Script { 'token' } } } |
                Should -Throw '-Login*runs in your session*'
            $refused = New-BotLogin -TokenUri /status/400 -ClientId app
            ($tree | Invoke-Army -With @{ Count = 6; Duration = '1h'; Login = $refused }).Reasons |
                Should -Be '-Login failed: HTTP 400 Bad Request'
        }

        It 'suspends scripts, unless their action has -NoSuspend' {
            $block = {
                $thread = [Environment]::CurrentManagedThreadId
                $items = 1..4 | ForEach-Object {
                    Add-BotQueueItem "own$($Bot.Id)" (Invoke-RestMethod "$url/echo?n=$_").query.n
                    Pop-BotQueueItem "own$($Bot.Id)"
                    if ($thread -ne [Environment]::CurrentManagedThreadId) { $Context.Moved = $true }
                }
                if ($Context['Moved']) { Set-BotSharedData "Moved $($Context.Tree)" 1 }
                "$items" -eq '1 2 3 4' -and (Get-BotSharedData Once -Initialize { 5 }) -eq 5
            }
            $trees = (New-BtAction Suspends $block), (New-BtAction Blocks $block -NoSuspend)

            $result = $trees | Invoke-Army -With @{ Count = 60; Iterations = 1 }

            ($result.Steps | Where-Object Kind -EQ Action).Succeeded | Should -Be 30, 30
            Get-BotSharedData 'Moved Blocks' | Should -BeNullOrEmpty
            if ([Environment]::ProcessorCount -gt 1) { Get-BotSharedData 'Moved Suspends' | Should -Be 1 }
        }

        It 'gives each bot the id, tree and draws that it has locally, and counts what the target counts' {
            $trees = 'A', 'B' | ForEach-Object {
                $name = $_
                New-BtSequence -Name $name {
                    New-BtRequest /ping
                    New-BtAction Draw { $Shared["bot$($Context.Id)"] = "$name $(Get-Random)"; $Shared["pid$PID"] = 1 }
                }
            }
            $shape = @{ Count = 30; Iterations = 2; Seed = 7; Weight = 2, 1 }
            $null = $trees | Start-BotArmy @shape -BaseUri $url -Wait
            $local = 0..29 | ForEach-Object { Get-BotSharedData "bot$_" }
            Clear-BotSharedData
            $before = Get-Hits

            $result = $trees | Invoke-Army -With ($shape + @{
                    Setup     = { Update-BotSharedData Setups { $_ + 1 } }
                    Teardown  = { Update-BotSharedData Teardowns { $_ + 1 } }
                    Threshold = 'count == 60'
                })

            $result.Reasons | Should -BeNullOrEmpty
            0..29 | ForEach-Object { Get-BotSharedData "bot$_" } | Should -Be $local
            (Get-Hits) - $before | Should -Be 60
            ($result.Timeline.Requests | Measure-Object Count -Sum).Sum | Should -Be 60
            @(Get-BotSharedData pid*).Count | Should -Be 3
            (Get-BotSharedData Setups), (Get-BotSharedData Teardowns) | Should -Be 1, 1
        }

        It 'shares updates, one initialization, queues, a barrier and a unique feed' {
            1..30 | ForEach-Object { Add-BotQueueItem Jobs $_ }
            $result = New-BtSequence {
                1..30 | New-BtFeed -As Row -Order Unique
                New-BtDequeue Jobs -As Job -Timeout 1m
                New-BtAction Arrive {
                    $null = Get-BotSharedData Album -Initialize { Update-BotSharedData Made { $_ + 1 } -PassThru }
                    Update-BotSharedData Arrived { $_ + 1 }
                    Add-BotQueueItem Done @{ Row = $Context.Row; Job = $Context.Job }
                }
                New-BtBarrier -Count 30
                New-BtAction Check { if ($Shared.Arrived -ne 30) { throw "Only $($Shared.Arrived) had arrived." } }
            } | Invoke-Army -With @{ Count = 30; Iterations = 1 }

            $result.Errors | Should -BeNullOrEmpty
            Get-BotSharedData Made | Should -Be 1
            Get-BotQueueItem Jobs | Should -BeNullOrEmpty
            $done = 1..30 | ForEach-Object { Pop-BotQueueItem Done }
            $done.Row | Sort-Object | Should -Be (1..30)
            $done.Job | Sort-Object | Should -Be (1..30)
        }

        # Where the membership is kept makes no difference to these.
        if ($Membership -eq '--join') {
            It 'deals out the arrivals of a rate exactly' {
                $before = Get-Hits
                $result = New-BtRequest /ping | Invoke-Army -With @{ Rate = 40; Duration = '1s' }
                $result.BotsStarted, $result.Requests.Count, ((Get-Hits) - $before) | Should -Be 40, 40, 40
            }

            It 'carries messages and links between servers and the console' {
                $army = New-BtSequence {
                    New-BtAction Link { Add-BotLink -To (($Context.Id + 1) % 6); Send-BotMessage -Linked 'next' }
                    New-BtWaitFor Go
                } | Start-BotArmy @on -Count 6 -Iterations 1 -OnMessage {
                    $Shared["$($Message.Text) $($Context.Id)"] = $Message.From
                }

                Wait-Until { @(Get-BotSharedData 'next *').Count -eq 6 }
                0..5 | ForEach-Object { Get-BotSharedData "next $_" } | Should -Be 5, 0, 1, 2, 3, 4
                (Get-BotLink -Army $army).To | Should -Be 1, 2, 3, 4, 5, 0
                Send-BotMessage -All 'all' -Army $army
                Wait-Until { @(Get-BotSharedData 'all *').Count -eq 6 }
                Set-BotSharedData Go $true
                ($army | Wait-BotArmy -Timeout 1m).IsComplete | Should -BeTrue
            }

            It 'outlives its console, and is steered from another' {
                $run = Invoke-Pwsh {
                    param($module, $cluster, $key)
                    Import-Module $module
                    $null = New-BtWait 50ms | Start-BotArmy -Name Orphan -Count 4 -Cluster $cluster -ClusterKey $key
                } $ModulePath, $servers[1].Uri, $key
                $run.Error | Should -BeNullOrEmpty

                $army = Get-BotArmy Orphan -Cluster $servers[2].Uri -ClusterKey $key
                $army.State | Should -Be Running
                $army.Trees.Kind | Should -Be Wait
                ($army | Set-BotArmy -Count 9 -PassThru).TargetCount | Should -Be 9
                Wait-Until { $army.BotCount -eq 9 }
                @(($army | Get-Bot).Id | Sort-Object -Unique).Count | Should -Be 9
                (Invoke-WebRequest $army.DashboardUri).Content | Should -Match Orphan
                ($army | Stop-BotArmy).BotsStarted | Should -Be 9
                $army.State | Should -Be Completed
            }
        }

        It 'lets a console look at, wait on, remove and clear what its army shares' {
            $army = New-BtSequence {
                New-BtDequeue Jobs -As Job
                New-BtAction { $Shared.Got = $Context.Job }
            } | Start-BotArmy @on -SharedData @{ Old = 1 }
            Add-BotQueueItem Jobs first
            Add-BotQueueItem Spare second
            Wait-Until { (Get-BotSharedData Got -ErrorAction Ignore) -eq 'first' }
            Remove-BotSharedData Old

            Get-BotQueueItem Spare | Should -Be second
            Get-BotSharedData Old -ErrorAction Ignore | Should -BeNullOrEmpty
            Clear-BotSharedData
            Get-BotQueueItem Spare | Should -BeNullOrEmpty
            ($army | Stop-BotArmy).Passed | Should -BeTrue
        }

        It 'refuses a wrong key, from a console and from a server' {
            $other = "$TestDrive/other$Membership.key"
            $null = Invoke-Program $HostPath, key, $other
            { Get-BotArmy -Cluster $servers[1].Uri -ClusterKey $other } | Should -Throw -ErrorId 'WrongKey,*'
            $run = Invoke-Program $HostPath, serve, --port, 0, --key, $other, --join, ([uri] $servers[0].Uri).Authority
            $run.ExitCode | Should -Be 2
            $run.Error | Should -Match 'does not have this cluster key'
        }
    }
}
