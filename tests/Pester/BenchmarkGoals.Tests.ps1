BeforeDiscovery { $benchmarks = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot .. Benchmarks) -Filter *.Bench.ps1 }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $folder = Join-Path $RepositoryRoot tests Benchmarks
    Import-Module (Join-Path $folder Goals.psm1)
    $figures = @{ Ours = 30; Theirs = 20; Lost = 1; Nothing = 0 }

    function New-Benchmark([string] $Name, [string] $Body) {
        $text = "Import-Module '$(Join-Path $folder Harness.psm1)'; $Body; exit (Complete-Benchmark)"
        New-Item "$TestDrive/$Name.Bench.ps1" -Value $text -Force
    }
}

Describe 'A goal' {
    It '<Case> gives exit code <Code>' -ForEach @(
        @{ Case = 'with a ratio at its floor'; Goal = @{ Of = 'Ours'; To = 'Theirs'; AtLeast = 1.5 }; Code = 0 }
        @{ Case = 'with a ratio under its floor'; Goal = @{ Of = 'Ours'; To = 'Theirs'; AtLeast = 1.51 }; Code = 1 }
        @{ Case = 'with a figure at its ceiling'; Goal = @{ Of = 'Ours'; AtMost = 30 }; Code = 0 }
        @{ Case = 'with a figure over a ceiling of zero'; Goal = @{ Of = 'Lost'; AtMost = 0 }; Code = 1 }
        @{ Case = 'with a figure inside a range'; Goal = @{ Of = 'Ours'; AtLeast = 29; AtMost = 31 }; Code = 0 }
        @{ Case = 'with a figure above a range'; Goal = @{ Of = 'Ours'; AtLeast = 1; AtMost = 29 }; Code = 1 }
        @{ Case = 'against a peer that did nothing'; Goal = @{ Of = 'Ours'; To = 'Nothing'; AtLeast = 1 }; Code = 1 }
    ) {
        Write-Verdict $figures $Goal 6> $null
        Complete-Benchmark 6> $null | Should -Be $Code
    }

    It 'is refused with <Case>' -ForEach @(
        @{ Case = 'a figure that was not measured'; Goal = @{ Of = 'Uors'; AtMost = 1 }; Says = "*no figure 'Uors'*" }
        @{ Case = 'no bound'; Goal = @{ Of = 'Ours'; AtLaest = 1 }; Says = '*neither AtLeast nor AtMost*' }
    ) {
        { Write-Verdict $figures $Goal } | Should -Throw $Says
    }
}

Describe 'Benchmarks' {
    BeforeAll {
        $slow = New-Benchmark Slow ('$rounds = [Collections.Queue]::new((90, 10, 12)); ' +
            'Compare-Contender T @{ Ours = { $rounds.Dequeue() }; Peer = { 10 } } -Rounds 3 ' +
            '-Goal @{ Of = "Ours"; To = "Peer"; AtLeast = 2 }')
    }

    It 'all run, and then each miss of a median and each broken file is named' {
        $broken = New-Benchmark Broken 'exit 3'
        $good = New-Benchmark Good 'Write-Verdict @{ A = 1 } @{ Of = "A"; AtMost = 1 }'
        Invoke-Benchmark $broken, $good, $slow 6> $null | Should -Be @(
            'Broken: It broke, with exit code 3.'
            'Slow: Ours / Peer is 1.2, and should be at least 2.'
        )
        $LASTEXITCODE | Should -Be 1
    }

    It 'judge nothing at a quick size, and say so' {
        Invoke-Benchmark $slow -Quick -InformationVariable said 6> $null | Should -BeNullOrEmpty
        "$said" | Should -Match 'not judged.*A quick run judges nothing'
    }

    It 'end with their verdict: <_.Name>' -ForEach $benchmarks {
        Get-Content -LiteralPath $_.FullName -Tail 1 | Should -BeExactly 'exit (Complete-Benchmark)'
    }
}
