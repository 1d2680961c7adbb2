# Seeded trees and hooks of real requests and scripts, each with one fault planted.
# The engine's own tests have many more.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $maker = Join-Path $PSScriptRoot Start-PlantedRun.ps1
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'A run with a planted fault' {
    It 'has one verdict in its result, Assert-BotResult and JUnit, from scripts or not (seed <_>)' -ForEach (0..15) {
        $seed = $_
        $runs = [ordered] @{
            'as it is'       = @{ Passed = $false; Options = @{} }
            'demanding zero' = @{ Passed = $false; Options = @{ Judge = 'Zero' } }
            'allowing it'    = @{ Passed = $seed % 8 -notin 6, 7; Options = @{ Judge = 'Allow' } }
            'without it'     = @{ Passed = $true; Options = @{ Sound = $true } }
        }
        foreach ($run in $runs.GetEnumerator()) {
            foreach ($scripted in $false, $true) {
                $options = $run.Value.Options
                $result = & $maker -Seed $seed -Uri $server.Uri -Scripted:$scripted @options
                $result | Export-BotResult -Path "$TestDrive/run.xml"
                $result | Export-BotResult -Path "$TestDrive/run.json"
                $stored = Import-BotResult "$TestDrive/run.json"
                $asserted = try { $stored | Assert-BotResult -Threshold 'dropped == 0'; $true }
                catch { $false }
                $green = ([xml] (Get-Content -Raw "$TestDrive/run.xml")).testsuites.failures -eq '0'

                $result.Passed, $asserted, $green |
                    Should -Be (@($run.Value.Passed) * 3) `
                        -Because "$($run.Key), scripted $scripted`: $($result.Reasons)"
            }
        }
    }

    It 'gives exit code <Code> when judged by <Judge> (seed <Seed>)' -ForEach @(
        @{ Seed = 1; Judge = 'Zero'; Code = 1 }
        @{ Seed = 1; Judge = 'Allow'; Code = 0 }
        @{ Seed = 3; Judge = 'Default'; Code = 1 }
        @{ Seed = 6; Judge = 'Allow'; Code = 1 }
    ) {
        $run = Invoke-Program $HostPath, run, $maker, '-Seed', $Seed, '-Uri', $server.Uri, '-Judge', $Judge
        $run.ExitCode, ($run.Output -cmatch 'PASSED') | Should -Be $Code, ($Code -eq 0)
    }
}
