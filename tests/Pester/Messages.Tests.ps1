BeforeAll { . "$PSScriptRoot/LiveSupport.ps1" }

Describe 'Send-BotMessage' {
    It 'reaches -OnMessage in order, with the sender, as text, JSON or bytes' {
        $result = New-BtAction {
            $Context.Seen = @()
            Send-BotMessage -To $Bot.Id 'plain'
            Send-BotMessage -To $Bot.Id @{ album = 7 }
            Send-BotMessage -To $Bot.Id ([byte[]] (1, 2))
        } | Invoke-BtTree -BotId 4 -OnMessage { $Context.Seen += $Message }
        $text, $data, $bytes = $result.Context.Seen
        $text.Text, $text.From, $data.Json.album, $bytes.IsBinary | Should -Be 'plain', 4, 7, $true
        $bytes.Bytes | Should -Be 1, 2
    }

    It 'may end a bot before its first action, which is no run that tested nothing' {
        $run = @{ Iterations = 1; Setup = { Send-BotMessage -To 0 leave }; OnMessage = { 'Done' }; Wait = $true }
        (New-BtWait 1h | Start-BotArmy @run).Reasons | Should -BeNullOrEmpty
    }

    It 'goes from the console to one bot or to all, during a wait' {
        $army = New-BtWait 1h | Start-BotArmy -Count 3 -Iterations 1 -OnMessage {
            if ($Message.Text -eq 'leave') { 'Done' } else { $Context.Heard = "$($Message.Text)/$($Message.From)" }
        }
        try {
            Wait-Until { $army.BotCount -eq 3 }
            Send-BotMessage -To 1 hello
            Wait-Until { (Get-Bot $army -Id 1).Context.Heard -eq 'hello/' }
            Send-BotMessage -All leave -Army $army
            Wait-Until { $army.State -eq 'Completed' }
            Get-Count (Get-BotResult $army) 'Bot messages delivered' | Should -Be 4
        }
        finally { $null = Stop-BotArmy $army }
    }

    It 'waits for a bot that has not started, and is counted if its bot has ended or never starts' {
        $heard = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $army = New-BtWait 1h | Start-BotArmy -Count 1 -NoReplace -OnMessage {
            $heard.Enqueue("$($Bot.Id) $($Message.Text)")
            if ($Message.Text -eq 'leave') { 'Done' }
        }
        try {
            Send-BotMessage -To 1, 99 early
            $null = Set-BotArmy $army -Count 2
            Send-BotMessage -To 1 leave
            Wait-Until { $heard.Count -eq 2 -and $army.BotCount -eq 1 }
            Send-BotMessage -To 1 late
        }
        finally { $null = Stop-BotArmy $army }
        $heard | Should -Be '1 early', '1 leave'
        $result = Get-BotResult $army
        Get-Count $result 'Bot messages undelivered' | Should -Be 2
        $result.Passed | Should -BeTrue
    }

    It 'is waited for by New-BtReceive -FromBot' {
        $result = New-BtSequence {
            New-BtAction { Send-BotMessage -To (($Bot.Id + 1) % 20) @{ for = ($Bot.Id + 1) % 20 } }
            New-BtReceive -FromBot '"for":{{Id}}}' -Name Hear
        } | Start-BotArmy -Count 20 -Iterations 5 -Wait
        ($result.Steps | Where-Object Name -EQ Hear).Succeeded | Should -Be 100
    }

    It 'kills a bot whose handler throws, and says where' {
        $result = New-BtAction { Send-BotMessage -To 0 x } | Invoke-BtTree -OnMessage { throw 'no such album' }
        $result.Error | Should -Match 'no such album.*Messages\.Tests\.ps1'
    }

    It 'refuses a secure string' {
        $secret = ConvertTo-SecureString hunter2 -AsPlainText
        (New-BtAction { Send-BotMessage -To 0 @{ key = $secret } } | Invoke-BtTree).Error |
            Should -Match 'secure string'
    }
}

Describe 'Links' {
    It 'belong to the bot whose script makes them' {
        $result = New-BtAction {
            Add-BotLink -To 1, 2 -Weight 2.5
            Add-BotLink 3 -Bidirectional -AsChild
            Remove-BotLink 2
            $Context.Own, $Context.All = @(Get-BotLink), @(Get-BotLink -All)
        } | Invoke-BtTree
        $result.Context.Own.ForEach({ "$($_.To) $($_.Weight) $($_.IsChild)" }) | Should -Be '1 2.5 False', '3 0 True'
        $result.Context.All.Count | Should -Be 3
    }

    It 'carry -Linked messages, refuse a cycle of children, and vanish with their bots' {
        $army = New-BtWait 1h | Start-BotArmy -Count 4 -Iterations 1 -OnMessage { 'Done' }
        try {
            Add-BotLink -From 0 -To 1 -AsChild
            Add-BotLink -From 1 -To 2 -AsChild
            Add-BotLink -From 3 -To 0, 1
            { Add-BotLink -From 2 -To 0 -AsChild } | Should -Throw '*cycle*'
            { Add-BotLink -From 3 -To 2 -AsChild } | Should -Throw '*already has a parent*'
            { Add-BotLink -To 2 } | Should -Throw '*-From*'
            Send-BotMessage -From 0 -Linked leave
            Wait-Until { $army.BotCount -eq 3 -and -not (Get-BotLink -To 1) }
            Add-BotLink -From 0 -To 1
            (Get-BotLink).ForEach({ "$($_.From)>$($_.To)" }) | Should -Be '3>0'
            Add-BotLink -From 0 -To 2 -Bidirectional
            (Get-BotLink -From 2).To | Should -Be 0
            Remove-BotLink -From 0 -To 2 -Bidirectional
            (Get-BotLink).ForEach({ "$($_.From)>$($_.To)" }) | Should -Be '3>0'
            Get-BotLink | Remove-BotLink
            Get-BotLink | Should -BeNullOrEmpty
        }
        finally { $null = Stop-BotArmy $army }
    }
}
