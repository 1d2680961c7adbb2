BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Seen([scriptblock] $Action, [long] $Seed = 1) {
        $run = New-BtAction $Action | Invoke-BtTree -Seed $Seed
        if (-not $run.Succeeded) { throw $run.Error }
        $run.Context['Seen']
    }
}

Describe 'What a script sees' {
    It 'has a context that adds, removes and clears all but its reserved keys' {
        Get-Seen {
            $Context.Add('a', 1); $Context.Add('b', 2); $Context.Remove('A')
            $before = "$($Context.Keys | Sort-Object)"
            $Context.Clear()
            $Context.Seen = $before, "$($Context.Keys | Sort-Object)"
        } | Should -Be 'b Id StartTime Tree', 'Id StartTime Tree'
        { Get-Seen { $Context.Remove('Id') } } | Should -Throw '*reserved*'
    }

    It 'has a $Bot that shows its id, and cannot be replaced' {
        Get-Seen { $Context.Seen = "$Bot" } | Should -Be 'bot 0'
        { Get-Seen { $global:Bot = 1 } } | Should -Throw '*Bot*'
    }

    It 'has every draw of $Bot.Random follow the seed' {
        $draw = {
            $bytes = [byte[]]::new(8)
            $Bot.Random.NextBytes($bytes)
            $Context.Seen = "$bytes", $Bot.Random.Next(), $Bot.Random.NextInt64(), $Bot.Random.NextInt64(1tb)
        }
        $first, $again, $other = 1, 1, 2 | ForEach-Object { , (Get-Seen $draw $_) }

        $again | Should -Be $first
        $first.Where({ $_ -in $other }) | Should -BeNullOrEmpty
    }

    It 'has a $Shared that lists its values and adds a key once' {
        Clear-BotSharedData
        Get-Seen { $Shared.Add('k', 7); $Context.Seen = $Shared.Values } | Should -Be 7
        { Get-Seen { $Shared.Add('k', 8) } } | Should -Throw '*set already*'
    }

    It 'has a $Host that passes on whole lines, in the culture of the console' {
        $run = New-BtAction {
            $Host.UI.Write('a'); $Host.UI.WriteLine(); $Host.UI.WriteErrorLine('b')
            $Context.Seen = $Host.CurrentCulture.Name
        } | Invoke-BtTree -InformationVariable lines -WarningVariable warnings 6> $null 3> $null

        "$lines|$warnings" | Should -Be '[bot 0] a|[bot 0] b'
        $run.Context.Seen | Should -Be (Get-Culture).Name
    }

    It 'has a $Host that refuses <_>' -ForEach { Read-Host -AsSecureString }, { Get-Credential ann },
        { $Host.UI.PromptForChoice('a', 'b', [Management.Automation.Host.ChoiceDescription[]] 'yes', 0) } {
        $question = $_
        { Get-Seen $question } | Should -Throw '*cannot ask for input*'
    }
}
