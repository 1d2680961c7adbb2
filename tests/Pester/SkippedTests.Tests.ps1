BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Suites.psm1)
    Import-Module (Join-Path $RepositoryRoot tests Tools PesterQueue.psm1)
}

Describe 'A skipped test' {
    It 'of Pester is named, however it came to be skipped' {
        $file = New-Item "$TestDrive/Some.Tests.ps1" -Value @'
Describe 'Outer' {
    It 'runs' { 1 | Should -Be 1 }
    It 'is marked' -Skip { }
    It 'gives up' { Set-ItResult -Inconclusive }
    Context 'Inner' -Skip { It 'is in a marked block' { } }
}
'@
        $count = Invoke-PesterQueue (New-PesterQueue $file.FullName)
        $count.Passed, $count.Failed | Should -Be 1, 0
        $count.Skipped | Should -Be @(
            'Some.Tests.ps1: Outer > is marked'
            'Some.Tests.ps1: Outer > gives up'
            'Some.Tests.ps1: Outer > Inner > is in a marked block'
        )
    }

    It 'of xUnit is named' {
        $file = New-Item "$TestDrive/run.trx" -Value @'
<TestRun xmlns="http://microsoft.com/schemas/VisualStudio/TeamTest/2010"><Results>
  <UnitTestResult testName="A.Passes" outcome="Passed" /><UnitTestResult testName="A.Also" outcome="Passed" />
  <UnitTestResult testName="A.Fails" outcome="Failed" /><UnitTestResult testName="A.Waits" outcome="NotExecuted" />
</Results></TestRun>
'@
        $count = Read-XunitResult $file.FullName
        $count.Passed, $count.Failed, "$($count.Skipped)" | Should -Be 2, 1, 'A.Waits'
    }

    It 'is listed, and gives exit code <Code> when -FailOnSkip is <Strict>' -ForEach @(
        @{ Strict = $false; Code = 0 }
        @{ Strict = $true; Code = 1 }
    ) {
        $counts = [pscustomobject] @{ Passed = 2; Failed = 0; Skipped = @() },
            [pscustomobject] @{ Passed = 1; Failed = 0; Skipped = @('A.Waits') }
        $said = Complete-Test $counts -FailOnSkip:$Strict 6>&1
        $said[-1] | Should -Be $Code
        "$($said[0..2])" | Should -BeLike '*were skipped*A.Waits 3 passed, 0 failed, 1 skipped'
    }
}

Describe 'A run with nothing skipped' {
    It 'gives exit code <Code> with <Passed> passed and <Failed> failed' -ForEach @(
        @{ Passed = 1; Failed = 0; Code = 0 }
        @{ Passed = 1; Failed = 1; Code = 1 }
        @{ Passed = 0; Failed = 0; Code = 1 }
    ) {
        $count = [pscustomobject] @{ Passed = $Passed; Failed = $Failed; Skipped = @() }
        Complete-Test $count -FailOnSkip 6> $null | Should -Be $Code
    }
}
