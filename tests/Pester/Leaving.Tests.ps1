# What becomes of an army when its user leaves: by Ctrl+C, by SIGTERM or by exit.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Starts a script whose army writes the file "running", and "torn" when its teardown has begun.
    function Start-Script([string] $In, [string] $Start, [string] $Teardown = '') {
        $script:folder = New-Item "$TestDrive/$(New-Guid)" -ItemType Directory
        Set-Content "$folder/a.Tests.ps1" @"
Import-Module $($In -eq 'pwsh' ? "'$ModulePath'" : 'BotArmy')
`$tree = New-BtSequence { New-BtAction Work { [IO.File]::WriteAllText('$folder/running', '') }; New-BtWait 100ms }
`$load = @{ Name = 'Long'; Teardown = { [IO.File]::WriteAllText('$folder/torn', ''); $Teardown } }
$Start
"@
        $command = $In -eq 'pwsh' ? @(Get-PwshCommand) + '-File' : @($HostPath, $In)

        # A job in a shell's background ignores SIGINT, and so would its children.
        Start-Program (@('env', '--default-signal') + $command + "$folder/a.Tests.ps1")
    }

    function Send-Signal($Program, [string] $Signal, [string] $After) {
        Wait-Until { (Test-Path "$folder/$After") -or $Program.Process.HasExited }
        sh -c "kill -$Signal $($Program.Process.Id)"
    }
}

Describe 'An army tears down, and its summary is printed once' -Skip:(-not $IsLinux) {
    It 'on <Signal> to <In>, in: <Start>' -ForEach @(
        @{ In = 'run'; Signal = 'TERM'; Code = 143; Start = '$tree | Start-BotArmy @load -Wait; "went on"' }
        @{ In = 'run'; Signal = 'TERM'; Code = 143
            Start = '$a = $tree | Start-BotArmy @load; Start-Sleep 99; "went on"' }
        @{ In = 'run'; Signal = 'INT'; Code = 130; Start = '$tree | Start-BotArmy @load -Wait; "went on"' }
        @{ In = 'pwsh'; Signal = 'TERM'; Code = 143; Start = '$tree | Start-BotArmy @load -Wait; "went on"' }
        @{ In = 'test'; Signal = 'TERM'; Code = 143; Start = '$tree | Start-BotArmy @load -Wait' }
    ) {
        $program = Start-Script $In $Start
        Send-Signal $program $Signal running
        $run = $program | Wait-Program

        "$folder/torn" | Should -Exist
        [regex]::Count($run.Output, '(?m)^PASSED  Long') | Should -Be 1 -Because $run.Output
        $run.Output | Should -Not -Match 'went on'
        $run.ExitCode | Should -Be $Code
    }

    It 'when pwsh exits, whose exit code stays' {
        $run = Start-Script pwsh '$a = $tree | Start-BotArmy @load
            while (-not (Test-Path $PSScriptRoot/running)) { Start-Sleep 0.05 }; exit 7' | Wait-Program

        "$folder/torn" | Should -Exist
        [regex]::Count($run.Output, '(?m)^PASSED  Long') | Should -Be 1
        $run.ExitCode | Should -Be 7
    }
}

Describe 'A second Ctrl+C' -Skip:(-not $IsLinux) {
    It 'ends a slow teardown, which fails the run' {
        $program = Start-Script pwsh '$tree | Start-BotArmy @load -Wait' -Teardown 'Start-Sleep 600'
        Send-Signal $program INT running
        Send-Signal $program INT torn
        $run = $program | Wait-Program

        $run.Output | Should -Match '(?m)^FAILED  Long'
        $run.Output | Should -Match '-Teardown was cut short by a second Ctrl\+C'
    }
}
