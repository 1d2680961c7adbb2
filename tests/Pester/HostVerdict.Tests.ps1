BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-RunCommand([string] $Text) { $HostPath, 'run', (New-Item "$TestDrive/run.ps1" -Value $Text -Force) }
}

Describe 'botarmy run, with armies' {
    It 'waits for one that the script left running, and prints its result' {
        $run = Invoke-Program (New-RunCommand '$null = New-BtWait 2s | Start-BotArmy -Iterations 1 -Name Left')
        $run.Output | Should -Match 'Left'
        $run.Output | Should -Match 'passed'
        $run.ExitCode | Should -Be 0
    }

    It 'exits 1 and says why when one failed, though a program ran well after it' {
        $run = Invoke-Program (New-RunCommand @'
$null = New-BtError oops | Start-BotArmy -Iterations 1 -Name Doomed -Wait
& ([Environment]::ProcessPath) --version
'@)
        $run.Error | Should -Match "'Doomed' failed"
        $run.ExitCode | Should -Be 1
    }

    It 'keeps an exit 0 after a failure, and stops what still runs' {
        $run = Invoke-Program (New-RunCommand @'
$null = New-BtError oops | Start-BotArmy -Iterations 1 -Wait
$null = New-BtWait 10ms | Start-BotArmy -Duration 10m -Name Long
exit 0
'@)
        $run.Output | Should -Match 'Long'
        $run.ExitCode | Should -Be 0
    }

    It 'prints the result so far and exits 130 on Ctrl+C' -Skip:(-not $IsLinux) {
        $command = New-RunCommand @'
$army = New-BtWait 10ms | Start-BotArmy -Duration 10m -Name Long
$null = New-Item "$PSScriptRoot/started"
'@
        # A job in a shell's background ignores this signal, and so would its children.
        $program = Start-Program ('env', '--default-signal=INT' + $command)
        while (-not (Test-Path "$TestDrive/started") -and -not $program.Process.WaitForExit(50)) { }
        sh -c "kill -INT $($program.Process.Id)"
        $run = $program | Wait-Program
        $run.Output | Should -Match 'Long'
        $run.ExitCode | Should -Be 130
    }
}
