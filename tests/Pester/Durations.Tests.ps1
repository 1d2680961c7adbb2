BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A bare duration that PowerShell takes for a typed number' {
    It 'is read as it was written' {
        $tree = New-BtSequence { New-BtWait 0.5s 8.3s; New-BtWait 500us 1d; New-BtWait 2 3s }
        -join ($tree | Show-BtTree) | Should -BeLike '*500ms to 8.3s*0.5ms to 24h*2s to 3s*'
        New-BtTimeout -After 1.5s { New-BtDone } | Show-BtTree | Out-String | Should -BeLike '*1.5s*'
    }
}
