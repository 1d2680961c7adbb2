BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = $server.Uri
    $quiet = @{ WarningAction = 'SilentlyContinue'; BaseUri = $url }
    $q = @{ Count = 2; Iterations = 2; Wait = $true } + $quiet
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'A threshold on errors' {
    It 'counts the deaths of <Where>' -ForEach @(
        @{ Where = 'a node with no name'; Tail = { New-BtError boom }; Hook = @{} }
        @{ Where = '-OnStop'; Tail = {}; Hook = @{ OnStop = { throw 'x' } } }
        @{ Where = '-OnAction'; Tail = {}; Hook = @{ OnAction = { throw 'x' } } }
    ) {
        $result = New-BtSequence -Name All { New-BtRequest /ping; & $Tail } |
            Start-BotArmy @q @Hook -Threshold '*: errors == 0'
        $result.Reasons | Should -Be '*: errors == 0: was 2'
    }
}

Describe 'Rows that share a name' {
    It 'are each judged, and the worst decides' {
        $dies = New-BtAction Login { Invoke-BotRequest /ping -Name Login; throw 'x' }
        ($dies | Start-BotArmy @q -Threshold 'Login: errors == 0').Passed | Should -BeFalse

        $slow = New-BtSequence -Name Login { New-BtRequest /ping -Name Login; New-BtWait 300ms }
        $result = $slow | Start-BotArmy @q -Threshold 'Login: min < 300ms', 'Log*: min < 300ms',
            'Login: count == 4', 'Log*: count == 4'
        $result.Thresholds.Passed | Should -Be $false, $false, $true, $true
        $result.Reasons[0] | Should -BeLike '*among rows of the kind Group'
    }
}

Describe 'A request of a script' {
    It 'fails its action as the last output, and -Strict anywhere' {
        { New-BtAction { Invoke-BotRequest /status/500 } | Assert-BtTree @quiet } | Should -Throw '*HTTP 500*'
        $hidden = New-BtAction { $null = $Bot.Http.Get('/status/500') }
        { $hidden | Assert-BtTree @quiet -Strict } | Should -Throw '*HTTP 500*'
        "$($hidden | Find-BtFailure @quiet -Strict -Runs 1)" | Should -BeLike '*HTTP 500*'
        New-BtAction { Invoke-BotRequest /status/500 -ExpectStatus 500 } | Assert-BtTree @quiet -Strict
    }

    It 'in a hook, as in {<Hook>}, passes: <Passed>' -ForEach @(
        @{ Passed = $false; Hook = { Invoke-BotRequest /status/500 } }
        @{ Passed = $false; Hook = { $Context.Token = (Invoke-BotRequest /status/401).Content } }
        @{ Passed = $false; Hook = { $null = $Bot.Http.Get('/status/401'); Invoke-BotRequest /ping; $true } }
        @{ Passed = $true; Hook = { Invoke-BotRequest /status/404 -ExpectStatus 404 } }
        @{ Passed = $true; Hook = { if ((Invoke-BotRequest /status/404).StatusCode -ne 404) { throw 'There' } } }
        @{ Passed = $true
            Hook = { foreach ($status in 503, 200) { $null = Invoke-BotRequest /status/$status -Name Up } } }
    ) {
        foreach ($name in 'Setup', 'OnStart') {
            $given = @{ $name = $Hook }
            $result = New-BtRequest /ping | Start-BotArmy @q @given
            $result.Passed | Should -Be $Passed
            if (-not $Passed) {
                $result.Errors[0].Message | Should -BeLike "-$name ended with Fail. 'GET /status/*HTTP*"
            }
        }
    }
}

Describe 'A run that tested nothing' {
    It 'fails with no bot, or with all stuck' {
        (New-BtRequest /ping | Start-BotArmy -Count '' -Duration 50ms -Wait @quiet).Passed | Should -BeFalse
        (New-BtRequest /ping | Start-BotArmy -Count '' -Iterations 2 -Wait @quiet).Reasons |
            Should -Be 'Nothing was tested: no bot started'

        $army = New-BtSequence { New-BtRequest /ping; New-BtWaitFor Redy } | Start-BotArmy -Count 2 @quiet
        Wait-Until { ($army | Get-Bot).Where({ $_.Path -like '*WaitFor*' }).Count -eq 2 }
        ($army | Stop-BotArmy).Reasons | Should -BeLike 'Nothing was tested*WaitFor*'
    }

    It 'fails Assert-BtTree' {
        { New-BtSequence {} | Assert-BtTree } | Should -Throw '*nothing was tested*'
        { New-BtRepeat -Count 0 { New-BtWait 0 } | Assert-BtTree } | Should -Throw '*nothing was tested*'
    }

    It 'fails when every action outlasts its time-out, but not when $false steers' {
        (New-BtAction Slow { Start-Sleep 60 } -Timeout 20ms | Start-BotArmy @q).Reasons |
            Should -Be "No pass succeeded, and 'Slow' failed 4 times with a cause"
        (New-BtAction { $false } | Start-BotArmy @q).Passed | Should -BeTrue
    }

    It 'is not one whose script loops over requests until it is cancelled' {
        $army = New-BtAction { while ($true) { Invoke-BotRequest /ping; Start-Sleep 3600 } } | Start-BotArmy @quiet
        Wait-Until { ($army | Get-BotResult).Requests.Count }
        ($army | Stop-BotArmy -GracePeriod 0).Reasons | Should -BeNullOrEmpty
    }
}

Describe 'Assert-BotResult' {
    It 'fails a run that is not complete, also from its file' {
        $army = New-BtWait 5ms -Name Think | Start-BotArmy
        Wait-Until { ($army | Get-BotResult).Steps.Count }
        $army | Get-BotResult | Export-BotResult -Path "$TestDrive/so-far.json"
        { $army | Get-BotResult | Assert-BotResult } | Should -Throw '*is not complete*'
        { Import-BotResult "$TestDrive/so-far.json" | Assert-BotResult } | Should -Throw '*is not complete*'
        $army | Stop-BotArmy | Assert-BotResult
    }
}

Describe 'A count of what never happened' {
    It 'is 0 if the tree or its scripts name it, also in a saved result' {
        function Add-Oops { Add-BotMetric -Name Oops }
        $metric = 'Late'
        $tree = New-BtSelector {
            New-BtAction Try { if ($Bot.Id -lt 0) { Add-Oops; Add-BotMetric $metric 1 -Kind Gauge } }
            New-BtRequest /ping -Name Never
        }
        $holds = 'Oops: count == 0', 'Oops: value < 1', 'Late: count == 0', 'Never: count == 0', 'count == 0'
        $lacksData = 'Never: p95 < 1s', 'Never: failures < 1%', 'Late: value < 1', 'Unheard of: count == 0'
        $result = $tree | Start-BotArmy @q -Threshold ($holds + $lacksData)
        $result.Thresholds.Where({ $_.Passed }).Expression | Should -Be $holds

        $tree | Start-BotArmy @q | Export-BotResult -Path "$TestDrive/never.json"
        Import-BotResult "$TestDrive/never.json" | Assert-BotResult -Threshold $holds
    }
}

Describe 'Warnings' {
    It 'say that a bare number is seconds, but not of a gauge, and that $null judges nothing' {
        $tree = New-BtSequence {
            New-BtRequest /ping -Name Browse
            New-BtAction { Invoke-BotRequest /ping -Name Scripted; Add-BotMetric Depth 3 -Kind Gauge }
        }
        $limits = 'Browse: p95 < 200', 'Scripted: p95 < 200', 'Depth: max < 200'
        $result = $tree | Start-BotArmy @q -Threshold $limits
        @($result.Warnings -match 'bare number').Count | Should -Be 2

        $plain = $tree | Start-BotArmy @q -Threshold $null -WarningVariable warned
        "$warned" | Should -BeLike '-Threshold is $null*'
        @($plain | Assert-BotResult -Threshold $limits 3>&1).Count | Should -Be 2
        "$($plain | Assert-BotResult -Threshold $null 3>&1)" | Should -BeLike '-Threshold is $null*'
    }

    It 'for {<Action>} are like <Text>' -ForEach @(
        @{ Action = { 'done' }; Outcome = 'Done'; Text = "*taken as the outcome 'Done'*" }
        @{ Action = { 'Done' }; Outcome = 'Done'; Text = '' }
        @{ Action = { $null = dotnet no-such.dll 2>&1 }; Outcome = 'Succeed'; Text = '*exit code 1*' }
        @{ Action = { $null = dotnet no-such.dll 2>&1; $LASTEXITCODE -eq 1 }; Outcome = 'Succeed'; Text = '' }
    ) {
        $result = New-BtAction $Action | Invoke-BtTree @quiet
        $result.Outcome | Should -Be $Outcome
        "$($result.Warnings)" | Should -BeLike $Text
    }

    It 'name a failure that a repeat hid, and none that the tree expects' {
        $hidden = New-BtRepeat -Count 2 { New-BtRequest /status/500 } | Assert-BtTree @quiet -PassThru
        $hidden.Warnings | Should -BeLike '*HTTP 500*-Strict*'
        $expected = New-BtSelector { New-BtRequest /status/500; New-BtRequest /ping } | Assert-BtTree @quiet -PassThru
        $expected.Warnings | Should -BeNullOrEmpty
    }
}

Describe 'Invoke-BtTree' {
    It 'has not succeeded if an earlier pass failed, and says which step did and why' {
        $result = New-BtSequence -Name Shop { New-BtRequest /ping -Name Pay } |
            Invoke-BtTree -Iterations 3 -Mock @{ Pay = 'Fail', 'Fail', 'Succeed' }
        $result.Succeeded, $result.Trace.Count | Should -Be $false, 3
        $result.Error | Should -Be "'Pay' failed in pass 1: Mocked as Fail (in Shop > Pay)"
    }
}

Describe 'Start-BotArmy -FinishPass' {
    It 'leaves no order half made' {
        $tree = New-BtSequence {
            New-BtRequest /status/201 -Name Order; New-BtWait 300ms; New-BtRequest /status/202 -Name Pay
        }
        $stages = @{ Duration = 0; Count = 6 }, @{ Duration = '400ms'; Count = 2 }
        $result = $tree | Start-BotArmy -Stage $stages -FinishPass -Wait @quiet
        $result.Steps[1].Count | Should -Be $result.Steps[0].Count
        $result.Steps[0].Count | Should -BeGreaterThan 0
    }
}
