BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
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
}
