BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Completion([string] $Line) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches | ForEach-Object CompletionText
    }
}

Describe 'Tab completion' {
    It 'offers methods of HTTP' {
        Get-Completion 'New-BtRequest /a -Method p' | Should -Be Post, Put, Patch
    }

    It 'offers the names of armies, quoted' {
        $null = New-BtDone | Start-BotArmy -Iterations 1 -Name "Zed's army" -Wait

        Get-Completion 'Get-BotResult -Army Zed' | Should -BeExactly "'Zed''s army'"
    }

    It 'offers shared keys, quoted where they must be' {
        Set-BotSharedData Zebra 1
        Set-BotSharedData 'Zeb $x' 2

        Get-Completion 'Get-BotSharedData Zeb' | Sort-Object Length | Should -Be Zebra, "'Zeb `$x'"
    }

    It 'offers <Expected> after <Line>' -ForEach @(
        @{ Line = 'Start-BotArmy -Threshold p9'; Expected = "'p95 < 200ms'", "'p99 < 1s'" }
        @{ Line = '$shop | Start-BotArmy -Threshold ''Log in: fa'; Expected = "'Log in: failures < 1%'" }
        @{ Line = 'Start-BotArmy -Duration 45'; Expected = '45s', '45ms', '45m', '45h' }
        @{ Line = 'New-BtWait -Duration 2m'; Expected = '2ms', '2m' }
        @{ Line = 'Get-BtNode -Kind Ret'; Expected = 'Retry' }
        @{ Line = '$shop | Get-BtNode -Kind '; Expected = 'Sequence', 'Request' }
        @{ Line = 'Edit-BtTree -Tree $shop -Name L'; Expected = "'Log in'" }
        @{ Line = 'Export-BtAction -Name Wait-Unt'; Expected = "'Wait-Until'" }
    ) {
        $shop = New-BtSequence { New-BtRequest /login -Name 'Log in' }

        Get-Completion $Line | Should -Be $Expected
    }

    It 'offers no file for a name, a kind, a threshold or a duration of any cmdlet' {
        Push-Location (New-Item "$TestDrive/file.txt").Directory
        try {
            $offering = foreach ($command in Get-Command -Module BotArmy -CommandType Cmdlet) {
                $command.Parameters.Values |
                    Where-Object { "$($_.Name) $($_.ParameterType)" -match '^(Name|Kind|Threshold) |timespan' } |
                    ForEach-Object { "$command -$($_.Name) " } |
                    Where-Object { @(Get-Completion $_) -like '*file.txt' }
            }
            $offering | Should -BeNullOrEmpty
            Get-Completion 'Export-BotResult -Path ' | Should -BeLike '*file.txt'
        }
        finally { Pop-Location }
    }
}
