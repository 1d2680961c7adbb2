BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $peer = Start-Peer dotnet, $ServicesPath
    $ports = (Read-Peer $peer).Split()
    $url = "http://127.0.0.1:$($ports[0])"
    $login = New-BotLogin -Script { 'open-sesame' }
}

AfterAll { Stop-Peer $peer }

Describe 'A hub over <_>' -ForEach WebSockets, ServerSentEvents, LongPolling {
    BeforeAll { $transport = $_ }

    It 'is called, and broadcasts, as often as the server counts' {
        $null = Invoke-RestMethod "$url/counts"
        Clear-BotSharedData
        $result = New-BtSequence {
            New-BtHub /chat -Transport $transport -OnMessage { if ($Message.EventType -eq 'Said') { Add-BotMetric Heard } }
            New-BtHubCall Echo 'a "{{Id}}" é', @{ n = '{{Id}}' } -ExpectJson @{ '$.first' = 'a "{{Id}}" é' } `
                -Extract @{ N = '$.second.n' } -Check { $Context.N -eq $Context.Id }
            New-BtBarrier -Count 5 -Timeout 1m
            New-BtHubCall Say 'from {{Id}}.'
            New-BtRepeat -Count 5 { New-BtReceive '"Said"' -Extract @{ Length = '$.arguments[1].length' } }
            New-BtDisconnect
        } | Start-BotArmy -Count 5 -Iterations 1 -BaseUri $url -Wait
        $counts = Invoke-RestMethod "$url/counts"

        $result.Errors | Should -BeNullOrEmpty
        $result.Warnings | Should -BeNullOrEmpty
        $counts.connected, $counts.calls, $result.Requests.Count | Should -Be 5, 5, 10
        ($result.Metrics | Where-Object Name -In Heard, 'Messages received').Value | Should -Be 25, 25
    }

    It 'gets the headers, the login and the cookie of the negotiation' {
        $run = New-BtSequence {
            New-BtHub "https://127.0.0.1:$($ports[2])/chat?guarded" -Transport $transport -Login $login `
                -Headers @{ 'X-Bot' = '{{Id}}' }
            New-BtHubCall Whoami -Extract @{ By = '$.transport'; Sent = '$.headers' }
        } | Invoke-BtTree -BotId 4 -SkipCertificateCheck
        @($run.Context.By) + $run.Context.Sent['X-Bot', 'Cookie'] | Should -Be $transport, 4, 'node=seven'
    }

    It 'is followed to the address and the token that its negotiation gives' {
        New-BtSequence { New-BtHub /moved -Transport $transport; New-BtHubCall Whoami } | Get-Cause -BaseUri $url |
            Should -BeNullOrEmpty
    }

    It 'is joined again after its server has restarted' {
        $own = @{ Peer = Start-Peer dotnet, $ServicesPath }
        $at = (Read-Peer $own.Peer).Split()
        $tree = New-BtSequence { New-BtHub /chat -Transport $transport -Reconnect; New-BtHubCall Echo 1, 2; New-BtWait 5ms }
        $result = Invoke-AcrossRestart $tree @{ Count = 1; BaseUri = "http://127.0.0.1:$($at[0])" } {
            $own.Peer.Process.Kill()
            $own.Peer.Process.WaitForExit()
            $own.Peer = Start-Peer (@('dotnet', $ServicesPath) + $at[0, 1])
            $null = Read-Peer $own.Peer
        }
        Stop-Peer $own.Peer
        $result.Errors.Outcome | Should -Not -Contain Error
        $result.Requests.Failed | Should -BeLessThan 3
        ($result.Metrics | Where-Object Name -EQ 'Connections lost').Value | Should -Be 1
        ($result.Steps | Where-Object Name -EQ 'Hub /chat (reconnect)').Succeeded | Should -Be 1
    }
}

Describe 'A hub call' {
    It 'ends with: <Cause>' -ForEach @(
        @{ Call = @{ Method = 'Refuse'; ArgumentList = 'Room is full' }; Cause = 'Hub error: Room is full' }
        @{ Call = @{ Method = 'Refuse'; ArgumentList = 'Room is full'; ExpectError = 'FULL' }; Cause = '' }
        @{ Call = @{ Method = 'Refuse'; ArgumentList = 'No'; ExpectError = 'full' }; Cause = 'Expected*another: No' }
        @{ Call = @{ Method = 'Whoami'; ExpectError = 'full' }; Cause = "Expected an error with 'full', got none" }
        @{ Call = @{ Method = 'Crash' }; Cause = "Hub error: An unexpected error occurred invoking 'Crash'*" }
        @{ Call = @{ Method = 'Nothing' }; Cause = 'Hub error: Method does not exist.' }
        @{ Call = @{ Method = 'Ignore'; Timeout = '200ms' }; Cause = 'Timed out after 200ms' }
        @{ Call = @{ Method = 'Sum'; ArgumentList = , (1, 2); ExpectJson = @{ '$' = 3 } }; Cause = '' }
        @{ Call = @{ Method = 'Ask'; ExpectJson = @{ '$' = 'no answer' } }; Cause = '' }
    ) {
        "$(New-BtSequence { New-BtHub /chat; New-BtHubCall @Call } | Get-Cause -BaseUri $url)" | Should -BeLike $Cause
    }

    It 'fails the run by a hub''s error' {
        $result = New-BtSequence { New-BtHub /chat; New-BtHubCall Crash } |
            Start-BotArmy -Count 2 -Iterations 2 -BaseUri $url -Wait
        $result.Passed, $result.Requests.Failed | Should -Be $false, 4
    }

    It 'is made from a script, on the hub that it names' {
        $run = New-BtSequence {
            New-BtHub /chat -Name One -Transport LongPolling
            New-BtHub /chat -Name Two
            New-BtAction Ask {
                $Context.By = 'One', 'Two' | ForEach-Object { (Invoke-BotHubCall Whoami -Socket $_).Json.transport }
                Invoke-BotHubCall Refuse '{{kept}}' -Socket Two
            }
        } | Invoke-BtTree -BaseUri $url -WarningAction Ignore
        $run.Context.By | Should -Be LongPolling, WebSockets
        $run.Outcome | Should -Be Fail
        "$($run.Trace[-1].Response)" | Should -Be 'Hub error: {{kept}}'
        Assert-Suspends 'Invoke-BotHubCall Ignore' $url (New-BtHub /chat)
    }

    It 'is refused with no hub, or with what only a request has' {
        { New-BtHubCall Echo | Invoke-BtTree } | Should -Throw '*with New-BtHub <uri>.'
        { New-BtHubCall Echo -ExpectStatus 200 } | Should -Throw '*Use -ExpectError.'
        { New-BtHubCall Echo -Login $login } | Should -Throw '*Give it to New-BtHub.'
    }
}

Describe 'A hub connection' {
    It 'fails with the cause' {
        New-BtHub '/chat?guarded' | Get-Cause -BaseUri $url | Should -Be 'Hub refused: HTTP 401 Unauthorized'
        $gone = Use-SilentPeer {
            New-BtHub /chat -Timeout 300ms | Get-Cause -BaseUri $args[0] | Should -Be 'Timed out after 300ms'
            $args[0]
        }
        New-BtHub /chat | Get-Cause -BaseUri $gone | Should -Be 'Connection refused'
    }

    It 'kills a bot that the hub has thrown out, though it may reconnect' {
        New-BtSequence { New-BtHub /chat -Reconnect; New-BtAlwaysSucceed { New-BtHubCall Kick }; New-BtWait 1m } |
            Get-Cause -BaseUri $url | Should -BeLike '*Hub /chat: Closed by the hub*'
    }
}

Describe 'An event stream that is asked with a body' {
    It 'asks anew on each pass, never again by itself, and times its first event' {
        $null = Invoke-RestMethod "$url/counts"
        $result = New-BtSequence {
            New-BtEventStream /answers -Json @{ prompt = 'pass{{$iteration}} of "{{Id}}"' } -Name Chat -Reconnect
            New-BtReceive '^pass{{$iteration}}$' -Timeout 1m
            New-BtReceive '\[DONE\]'
        } | Start-BotArmy -Count 2 -Iterations 3 -BaseUri $url -Threshold 'Chat (first event): min > 50ms' -Wait `
            -OnStop (New-BtWait 700ms)

        $result.Errors | Should -BeNullOrEmpty
        $result.Passed | Should -BeTrue
        (Invoke-RestMethod "$url/counts").questions | Should -Be 6
        ($result.Metrics | Where-Object Name -EQ 'Chat (first event)').Count | Should -Be 6
    }
}
