BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Invoke-Host { Invoke-Program (@($HostPath) + $args) }

    function Invoke-HostScript([string] $Text, [string[]] $ArgumentList = @()) {
        $script = New-Item (Join-Path $TestDrive "it's a folder" script.ps1) -Value $Text -Force
        Invoke-Host run $script.FullName @ArgumentList
    }
}

Describe 'botarmy' {
    It 'prints its version and its commands' {
        (Invoke-Host --version).Output | Should -Be "$((Get-Module BotArmy).Version)"
        (Invoke-Host --help).Output | Should -Match '(?s)run .*test .*shell .*demo '
    }

    It 'exits 2 on "<Line>"' -ForEach @(
        @{ Line = 'rnu'; Message = 'rnu' }
        @{ Line = 'run missing.ps1'; Message = "no script 'missing.ps1'" }
        @{ Line = 'test missing'; Message = "no file or folder 'missing'" }
        @{ Line = 'demo --fault-rate 5'; Message = 'from 0 to 1' }
        @{ Line = 'demo --delay-ms soon'; Message = 'takes a number' }
    ) {
        $run = Invoke-Program (@($HostPath) + -split $Line)
        $run.ExitCode | Should -Be 2
        $run.Error | Should -Match $Message
    }
}

Describe 'botarmy run' {
    It 'binds named arguments, and keeps values as text' {
        $script = 'param([int] $Count, [switch] $Loud, [switch] $Quiet, [string] $H) "$Count|$Loud|$Quiet|$H|$args"'
        $text = "`$(1+1) `u{2019}; x"
        $run = Invoke-HostScript $script '-Count', '5', '--loud', '-Quiet:false', '-h', $text, '@rest'
        $run.Output | Should -Be "5|True|False|$text|@rest"
        $run.ExitCode | Should -Be 0
    }

    It 'waits for the army of a script that sets strict mode' {
        $run = Invoke-HostScript 'Set-StrictMode -Version Latest; $null = New-BtWait 50ms | Start-BotArmy -Iterations 1'
        $run.Error | Should -BeNullOrEmpty
        $run.ExitCode | Should -Be 0
    }

    It 'has one copy of the engine, formats output, and lets a script import the built module' {
        $run = Invoke-HostScript @'
$before = [BotArmy.BtNode].Assembly
Import-Module $args[0] -Force
$node = New-BtWait 1ms
$node -is [BotArmy.BtNode] -and $before -eq [BotArmy.BtNode].Assembly
[Runtime.Loader.AssemblyLoadContext]::GetLoadContext($before).Name
$server = Start-BotDemoServer
Invoke-RestMethod "$server/ping"
$server
'@ $ModulePath
        $run.Error | Should -BeNullOrEmpty
        $run.Output | Should -Match '(?s)^True\s+Default\s+pong\s+Uri\s+ProcessId'
    }

    It 'exits <Code> on <Case>' -ForEach @(
        @{ Case = 'a throw'; Code = 2; Script = "`nthrow 'no luck'"; Message = '(?s)script.ps1:2.*no luck' }
        @{ Case = 'a syntax error'; Code = 2; Script = 'if ('; Message = 'script.ps1:1' }
        @{ Case = 'its own exit'; Code = 7; Script = 'function Leave { exit 7 }; Leave'; Message = '^$' }
        @{
            Case = 'the exit of a script that it called'; Code = 0; Message = '^$'
            Script = '& (New-Item "$PSScriptRoot/inner.ps1" -Value "exit 3" -Force)'
        }
    ) {
        $run = Invoke-HostScript $Script
        $run.ExitCode | Should -Be $Code
        $run.Error | Should -Match $Message
    }
}

Describe 'botarmy shell' {
    It 'runs what is typed, with the module loaded' {
        $shell = Start-Program $HostPath, shell
        $shell.Process.StandardInput.WriteLine('exit (Get-Command New-BtSequence).Source.Length')
        ($shell | Wait-Program).ExitCode | Should -Be 'BotArmy'.Length
    }
}

Describe 'botarmy test' {
    It 'exits <Code> and writes JUnit when <Code> tests fail' -ForEach @{ Code = 0 }, @{ Code = 1 } {
        $suite = "Describe 'A' { It 'b' { (Get-Command New-BtWait).Name.Length + $Code | Should -Be 10 } }"
        $file = New-Item "$TestDrive/suite $Code/A.Tests.ps1" -Value $suite -Force
        $report = "$TestDrive/reports $Code/junit.xml"
        (Invoke-Host test $file.DirectoryName --junit $report).ExitCode | Should -Be $Code
        $suites = ([xml] (Get-Content $report -Raw)).testsuites
        $suites.tests, $suites.failures | Should -Be 1, $Code
    }

    It 'exits 2 when there is no test' {
        (Invoke-Host test (New-Item "$TestDrive/empty" -ItemType Directory).FullName).ExitCode | Should -Be 2
    }
}
