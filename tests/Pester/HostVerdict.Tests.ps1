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

Describe 'botarmy run' {
    It 'exits <Code> after <Text>' -ForEach @(
        @{ Code = 1; Text = 'New-BtError oops | Start-BotArmy -Iterations 1 -Wait | Assert-BotResult' }
        @{ Code = 1; Text = 'New-BtAction Look { $false } | Assert-BtTree' }
        @{ Code = 1; Text = 'New-BtAction Look { $false } | Invoke-BtTree; "more"' }
        @{ Code = 0; Text = '$r = New-BtAction { $false } | Invoke-BtTree; $r.Outcome; New-BtDone | Invoke-BtTree' }
    ) {
        $run = Invoke-Program (New-RunCommand $Text)

        $run.ExitCode | Should -Be $Code
        $run.Error | Should -Match ($Code ? 'oops|Look' : '^$')
    }
}

Describe 'botarmy test' {
    BeforeAll {
        function Invoke-Suite([string] $Text) {
            Set-Content "$TestDrive/a.Tests.ps1" "Describe a { $Text }"
            Invoke-Program $HostPath, test, "$TestDrive/a.Tests.ps1", --junit, "$TestDrive/a.xml"
        }
    }

    It 'fails, in its JUnit file too, for each failed army that no test read, and for no other' {
        $run = Invoke-Suite @'
BeforeAll { function Start-Doomed($Name) { New-BtError oops | Start-BotArmy -Iterations 1 -Name $Name @args } }
It forgets { Start-Doomed Forgotten -Wait -ResultPath $TestDrive/a.json }
It leaves { $army = Start-Doomed Left; while ($army.State -ne 'Completed') { Start-Sleep 0.05 } }
It reads { (Start-Doomed Read -Wait).Warnings | Should -BeNullOrEmpty }
It asserts { { Start-Doomed Asserted | Wait-BotArmy | Assert-BotResult } | Should -Throw }
It passes { 1..25 | ForEach-Object { New-BtDone | Start-BotArmy -Iterations 1 -Wait } }
'@
        $report = [xml] (Get-Content "$TestDrive/a.xml")

        $run.ExitCode | Should -Be 1
        [regex]::Matches($run.Error, "army '(\w+)' failed").ForEach({ $_.Groups[1].Value }) | Should -Be Forgotten, Left
        $report.SelectNodes('//testcase[failure]').name | Should -Be Forgotten, Left
        $report.testsuites.failures | Should -Be 2
    }

    It 'exits <Code> after <Text>' -ForEach @(
        @{ Code = 0; Text = 'It b { (New-BtError x | Start-BotArmy -Iterations 1 -Wait).Passed | Should -BeFalse }
            It c -Skip { }' }
        @{ Code = 2; Text = 'It b -Skip { }; It c { Set-ItResult -Inconclusive }' }
    ) {
        (Invoke-Suite $Text).ExitCode | Should -Be $Code
    }
}
