BeforeAll {
    . "$PSScriptRoot/LiveSupport.ps1"
    $server = Start-BotDemoServer
    $url = $server.Uri
    $PSDefaultParameterValues = @{ '*-BotArmy:WarningAction' = 'SilentlyContinue' }

    function Invoke-Steps([scriptblock] $Steps) { New-BtSequence $Steps | Invoke-BtTree -BaseUri $url }
    function Get-Step($Result, [string] $Name) { $Result.Steps | Where-Object Name -EQ $Name }
    function Get-OpenCount { (Invoke-RestMethod "$url/control/counts").openConnections }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'A WebSocket' {
    It "uses the bot's cookies, and a reply that came early is not missed" {
        $result = Invoke-Steps {
            New-BtRequest /login -Json @{ user = 'ann' }
            New-BtWebSocket /ws/chat
            New-BtWait 50ms
            New-BtReceive joined -Extract @{ User = '$.user' }
        }
        $result.Context.User | Should -Be ann
    }

    It 'takes replies in any order, by pattern or by block' {
        $result = Invoke-Steps {
            New-BtWebSocket "$($url -replace '^http', 'ws')/ws/echo"
            1..3 | ForEach-Object { New-BtSend @{ n = $_ } }
            New-BtReceive { $Message.Json.n -eq 3 }
            New-BtReceive ([regex] '"n":2')
            New-BtReceive -Extract @{ Left = '$.n' }
            New-BtReceive -Timeout 10ms
        }
        $result.Context.Left, $result.Outcome | Should -Be 1, Fail
        $result.Trace.Outcome | Select-Object -SkipLast 1 | Should -Not -Contain Fail
    }

    It 'keeps a value text, in JSON and in a pattern' {
        $result = New-BtSequence {
            New-BtWebSocket /ws/echo
            New-BtSend '{"say":"{{Odd}}"}'
            New-BtReceive -Extract @{ Back = '$.say' }
            New-BtSend '{{Odd}}'
            New-BtReceive '^{{Odd}}$'
        } | Invoke-BtTree -BaseUri $url -Context @{ Odd = 'a"b\ (*' }
        $result.Outcome, $result.Context.Back | Should -Be Succeed, 'a"b\ (*'
    }

    It 'is one of several, by name' {
        $result = Invoke-Steps {
            'A', 'B' | ForEach-Object { New-BtWebSocket /ws/echo -Name $_ }
            New-BtSend first -Socket A
            New-BtSend -Bytes 1, 2 -Name B
            New-BtReceive -Socket B
            New-BtDisconnect B
            New-BtSend second
            New-BtReceive second
        }
        $result.Trace.Response.Where({ $_ }).Source | Should -Be B, A
        (Invoke-Steps { 'A', 'B' | ForEach-Object { New-BtWebSocket /ws/echo -Name $_ }; New-BtSend x }).Error |
            Should -Match '-Socket'
    }

    It 'is answered from a handler, which can ignore a room that the bot has left' {
        $result = Invoke-Steps {
            New-BtAction { $Context.Rooms = @('a') }
            New-BtWebSocket /ws/echo -OnMessage {
                $room = $Message.Json ? $Message.Json.room : $null
                if ($room -in $Context.Rooms) { Send-BotWebSocket "heard $room" }
            }
            New-BtAction { 'b', 'a' | ForEach-Object { Send-BotWebSocket @{ room = $_ } } }
            New-BtReceive heard
        }
        $result.Trace[-1].Response.Text | Should -Be 'heard a'
    }

    It 'opens once for many passes, is counted in the result, and closes with its bot' {
        $result = New-BtSequence { New-BtWebSocket /ws/echo -Name Echo; New-BtSend hi; New-BtReceive -Name Reply } |
            Start-BotArmy -Count 10 -Iterations 20 -BaseUri $url -Wait -Threshold 'Reply: p95 < 1m'
        $connect = Get-Step $result Echo
        $connect.Kind, $connect.Count, (Get-Step $result Reply).Succeeded | Should -Be Connect, 10, 200
        'Messages sent', 'Messages received' | ForEach-Object { Get-Count $result $_ } | Should -Be 200, 200
        ($result.Metrics | Where-Object Name -EQ 'Round trip').Count | Should -Be 200
        $result.Passed | Should -BeTrue
        Wait-Until { (Get-OpenCount) -eq 0 }
    }

    It 'lives on from -OnStart into the tree and -OnStop' {
        $echo = New-BtSequence { New-BtSend hi; New-BtReceive }
        $result = $echo |
            Start-BotArmy -Count 2 -Iterations 3 -BaseUri $url -Wait -OnStart (New-BtWebSocket /ws/echo) -OnStop $echo
        Get-Count $result 'Messages received' | Should -Be 8
        $result.Errors | Should -BeNullOrEmpty
    }

    It 'fails the run if it never connects, whatever else succeeds' {
        $result = New-BtSequence { New-BtRepeat -Count 150 { New-BtRequest /ping }; New-BtWebSocket /status/403 } |
            Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Wait -ErrorAction SilentlyContinue
        $result.Passed | Should -BeFalse
        $result.Errors[0].Outcome | Should -Be Fail
        $result.Errors[0].Message | Should -Match 'HTTP 403'
    }

    It 'refuses <Why> before any bot starts' -ForEach @(
        @{ Why = 'a send with no socket'; Tree = { New-BtSend x }; Message = '*New-BtWebSocket*' }
        @{ Why = 'an unknown name'; Tree = { New-BtWebSocket /a; New-BtReceive -Socket B }; Message = "*'B'*" }
        @{ Why = 'a bad pattern'; Tree = { New-BtReceive '(' }; Message = '*regular expression*' }
    ) {
        { Invoke-Steps $Tree } | Should -Throw $Message
    }
}

Describe 'A broken <Kind>' -ForEach @(
    @{ Kind = 'WebSocket'; Path = '/ws/chat' }
    @{ Kind = 'EventStream'; Path = '/events?intervalMs=600000' }
) {
    BeforeAll {
        function Start-Listening([switch] $Reconnect) {
            $army = New-BtSequence { & "New-Bt$Kind" $Path -Name Line -Reconnect:$Reconnect; New-BtWait 1h } |
                Start-BotArmy -Count 3 -Iterations 1 -BaseUri $url
            Wait-Until { (Get-Step (Get-BotResult $army) Line).Succeeded -eq 3 }
            $null = Invoke-RestMethod "$url/control/disconnect" -Method Post
            $army
        }
    }

    It 'kills each bot once, with the cause' {
        $army = Start-Listening
        Wait-Until { $army.State -eq 'Completed' }
        $errors = (Get-BotResult $army).Errors
        ($errors | Measure-Object Count -Sum).Sum | Should -Be 3
        $errors.Message | Should -Match '^Line: Connection'
    }

    It 'comes back with -Reconnect' {
        $army = Start-Listening -Reconnect
        try { Wait-Until { (Get-Step (Get-BotResult $army) 'Line (reconnect)').Succeeded -eq 3 } }
        finally { $null = Stop-BotArmy $army }
        $result = Get-BotResult $army
        $result.Passed, (Get-Count $result 'Connections lost') | Should -Be $true, 3
        Wait-Until { (Get-OpenCount) -eq 0 }
    }
}

Describe 'A bot that sends without pause' {
    It 'fails one send at most when its socket breaks, and waits for it to come back' {
        $army = New-BtSequence { New-BtWebSocket /ws/echo -Name Line -Reconnect; New-BtSend hi } |
            Start-BotArmy -Count 2 -BaseUri $url
        try {
            Wait-Until { (Get-Step (Get-BotResult $army) Line).Succeeded -eq 2 }
            $null = Invoke-RestMethod "$url/control/disconnect" -Method Post
            Wait-Until { (Get-Step (Get-BotResult $army) 'Line (reconnect)').Succeeded -eq 2 }
        }
        finally { $result = Stop-BotArmy $army }
        (Get-Step $result Send).Failed | Should -BeLessOrEqual 2
    }
}

Describe 'An event stream' {
    It 'feeds a handler and New-BtReceive, and may end' {
        $result = Invoke-Steps {
            New-BtEventStream '/events?count=3&intervalMs=1' -OnMessage { $Context['Sum'] += $Message.Json.number }
            New-BtReceive { $Message.EventId -eq 3 }
            New-BtWait 20ms
        }
        $result.Outcome, $result.Context.Sum | Should -Be Succeed, 6
    }

    It 'is Fail if the address serves something else' {
        (Invoke-Steps { New-BtEventStream /ping }).Outcome | Should -Be Fail
    }
}

Describe 'New-BtBackground' {
    It 'polls and beats beside the tree, and its last poll is no failure' {
        $result = New-BtSequence {
            New-BtWebSocket /ws/echo
            New-BtBackground { New-BtRequest /delay/600000 -Timeout 1h }
            New-BtBackground { New-BtSend beat; New-BtReceive beat; New-BtAction { $Context['Beats']++ } }
            New-BtRepeat -UntilSucceed { New-BtRequest /ping; New-BtAction { $Context['Beats'] -ge 10 } }
        } | Start-BotArmy -Count 3 -Iterations 2 -BaseUri $url -Wait
        $result.Passed, $result.Iteration.Succeeded | Should -Be $true, 6
        $result.Errors | Should -BeNullOrEmpty
    }
}

Describe 'The library under the sockets' {
    It 'loads with the first socket and no sooner, beside another System.Reactive' {
        $identity = [Reflection.AssemblyName]::new('System.Reactive, Version=99.0.0.0')
        $other = [Reflection.Emit.PersistedAssemblyBuilder]::new($identity, [object].Assembly)
        $null = $other.DefineDynamicModule('System.Reactive')
        $other.Save("$TestDrive/System.Reactive.dll")
        $run = Invoke-Pwsh {
            $module, $url, $other = $args
            $isLoaded = { [AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -contains 'Websocket.Client' }
            $null = [Reflection.Assembly]::LoadFrom($other)
            Import-Module $module
            $echo = New-BtSequence { New-BtWebSocket /ws/echo; New-BtSend hi; New-BtReceive hi }
            $null = New-BtAction { Invoke-BotRequest /ping } | Invoke-BtTree -BaseUri $url
            & $isLoaded
            "$(($echo | Invoke-BtTree -BaseUri $url).Outcome)"
            & $isLoaded
        } $ModulePath, $url, "$TestDrive/System.Reactive.dll"
        $run.Error | Should -BeNullOrEmpty
        -split $run.Output | Should -Be 'False', 'Succeed', 'True'
    }
}
