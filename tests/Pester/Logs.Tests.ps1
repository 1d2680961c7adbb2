BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $once = @{ Iterations = 1; Wait = $true; WarningAction = 'Ignore'; InformationAction = 'Ignore' }
}

Describe 'The log' {
    BeforeEach { $log = Join-Path $TestDrive "$(New-Guid).log" }

    It 'has a JSON line for each action, with the bot''s own fields' {
        $null = New-BtSequence {
            New-BtAction First { $Context.User = @{ name = 'ann' }; $Bot.LogFields.Album = 7; $Bot.LogFields.time = 'mine' }
            New-BtAction Second { $Bot.Log('hello'); $false }
        } | Start-BotArmy -Count 3 -LogPath $log -LogFormat Json -LogField User.name, Unset @once

        $lines = Get-Content $log | ConvertFrom-Json
        $lines | Should -HaveCount 9
        $first, $written, $second = $lines | Where-Object bot_id -EQ 2
        $first.version, $first.action, $first.outcome, $first.Album, $first.'User.name', $first.field_time |
            Should -Be 1, First, Succeed, 7, ann, mine
        $first.time | Should -BeOfType datetime
        $first.duration | Should -BeGreaterThan 0
        $written.message, $second.level, $second.outcome | Should -Be hello, Warning, Fail
    }

    It 'keeps a line one line as <_>, and appends' -ForEach Text, Json {
        $tree = New-BtAction "a`nb" { $Bot.LogFields["k`r"] = "v`u{2028}`u{85}"; throw "x`r`ny=`"z`"" }
        $null = $tree, $tree | Invoke-BtTree -LogPath $log -LogFormat $_

        (Get-Content $log -Raw).TrimEnd() -split '[\r\n\u2028\u0085]' | Should -HaveCount 2
        Get-Content $log -First 1 | Should -Match ([regex]::Escape('"x\r\ny=\"z\"'))
    }

    It 'leaves out what is below the level' {
        $null = New-BtSequence { New-BtAction Fine { $Bot.Log('hi') }; New-BtAction 'Not fine' { $false } } |
            Start-BotArmy -Count 1 -LogPath $log -LogLevel Warning @once

        Get-Content $log | Should -Match '^time=\S+Z level=Warning bot_id=0 action="Not fine" outcome=Fail duration=\d+\.\d{3}$'
    }

    It 'refuses a path that cannot be written, before any bot starts' {
        $tree = New-BtAction { $Shared.Ran = $true }

        { $tree | Start-BotArmy -LogPath $TestDrive/none/a.log @once } | Should -Throw '*folder does not exist*'
        { $tree | Invoke-BtTree -LogPath $TestDrive } | Should -Throw '*is a folder*'
        { $tree | Invoke-BtTree -LogFormat Json } | Should -Throw '*needs -LogPath*'
        Get-BotSharedData Ran | Should -BeNullOrEmpty
    }

    It 'costs a warning and no result on a full disk' -Skip:(-not $IsLinux) {
        $result = New-BtWait 0 -Name Step | Start-BotArmy -Count 5 -LogPath /dev/full @once

        $result.Steps[0].Count | Should -Be 5
        $result.Warnings -like '5 of 5 lines were dropped*could not be written*' | Should -HaveCount 1
        $result.Metrics.Where({ $_.Name -eq 'Log lines dropped' }).Value | Should -Be 5
    }
}

Describe 'Secrets' {
    BeforeAll { $server = Start-BotDemoServer }
    AfterAll { $server | Stop-BotDemoServer }
    BeforeEach { Clear-BotSharedData; $log = Join-Path $TestDrive "$(New-Guid).log" }

    It 'masks each bot''s token and cookie, and counts their errors as one cause' {
        $result = New-BtSequence {
            New-BtRequest /login -Method Post -Json @{ user = 'bot{{Id}}' } -Extract @{ Token = '$.token' }
            New-BtRequest /echo -Headers @{ Authorization = 'Bearer key-of-bot-{{Id}}' } -Extract @{ Echo = '$.headers' }
            New-BtLog 'token {{Token}}'
            New-BtAction { Add-BotQueueItem Tokens $Context.Token; $Context.Token }
            New-BtAction { $Bot.Log(($Context.Echo | ConvertTo-Json)); throw "refused $($Context.Token) and key-of-bot-$($Bot.Id)" }
        } | Start-BotArmy -Count 3 -BaseUri $server.Uri -LogPath $log -LogField Token @once

        @($result.Errors).Length | Should -Be 1
        $result.Errors[0].Message | Should -Match '^refused \*\*\* and \*\*\*'
        $everything = (Get-Content $log -Raw) + ($result.Errors | Format-List * | Out-String) + $result.Warnings
        foreach ($secret in @(Get-BotQueueItem Tokens -All) + 'key-of-bot') {
            $everything.Contains($secret) | Should -BeFalse
        }
    }

    It 'masks a secure string that came <Route>' -ForEach @(
        @{ Route = 'in a variable'; Make = { New-BtAction { throw "bad $(ConvertFrom-SecureString $secure -AsPlainText)" } } }
        @{ Route = 'in a credential'; Make = { New-BtAction { throw "bad $($credential.GetNetworkCredential().Password)" } } }
        @{ Route = 'as an argument'; Make = { New-BtAction Try { throw "bad $($args[0].GetNetworkCredential().Password)" } -ArgumentList $credential } }
        @{ Route = 'by shared data'; Make = { Set-BotSharedData Key $secure; New-BtAction { throw "bad $(ConvertFrom-SecureString $Shared.Key -AsPlainText)" } } }
        @{ Route = 'by a feed and a template'; Make = { New-BtSequence { $credential | New-BtFeed; New-BtError 'bad {{Password}}' } } }
    ) {
        $secure = ConvertTo-SecureString 'correct horse' -AsPlainText
        $credential = [pscredential]::new('ann', $secure)

        $result = & $Make | Invoke-BtTree -LogPath $log

        $result.Error | Should -Match '^bad \*\*\*'
        (Get-Content $log -Raw) + ($result.Trace | ConvertTo-Json -Depth 3) | Should -Not -Match horse
    }
}

Describe 'A line of the log' {
    It 'has a table as text, and an error that belongs to no action' {
        $path = Join-Path $TestDrive fields.log
        $null = New-BtAction { $Bot.LogFields.Cart = @{ Items = 1, 2 } } |
            Start-BotArmy @once -LogPath $path -LogFormat Json -OnStop { $false }
        $last = (Get-Content -LiteralPath $path | ConvertFrom-Json)[-1]

        "$($last.level)|$($last.message)|$($last.Cart)" | Should -Be 'Error|-OnStop ended with Fail.|@{Items=1,2}'
    }
}
