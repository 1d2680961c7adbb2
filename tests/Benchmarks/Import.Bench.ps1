# What Import-Module adds to a fresh console, against the time that the console itself takes to start and end.
Import-Module "$PSScriptRoot/Harness.psm1"

$pwsh = @(Get-PwshCommand)
$import = '$clock = [Diagnostics.Stopwatch]::StartNew(); Import-Module $args[0]; $clock.ElapsedMilliseconds'

Compare-Contender 'Start-up, in milliseconds' -Rounds (3 * $Bench.Rounds) -Contender ([ordered] @{
        'pwsh'          = { (Measure-Command { Invoke-Load ($pwsh + '-Command', 'exit') -AllCores }).TotalMilliseconds }
        'Import-Module' = { Invoke-Load ($pwsh + '-CommandWithArgs', $import, $Bench.ModulePath) -AllCores }
    }) -Goal @{ Of = 'Import-Module'; To = 'pwsh'; AtMost = 1 }

exit (Complete-Benchmark)
