# Reading a million rows of CSV and holding them, against Import-Csv. Each figure is from a fresh console.
Import-Module "$PSScriptRoot/Harness.psm1"

$rows = $Bench.Quick ? 10000 : 1000000
$file = New-TemporaryFile

$measure = {
    $file, $command = $args
    $before = [GC]::GetTotalMemory($true)
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $held = & $command -Path $file
    [ordered] @{ Seconds = $clock.Elapsed.TotalSeconds; HeapMB = ([GC]::GetTotalMemory($true) - $before) / 1mb }
    [GC]::KeepAlive($held)
}

try {
    $lines = foreach ($row in 1..$rows) { "$row,user$row,user$row@example.test,password$row" }
    [IO.File]::WriteAllLines($file, [string[]] (@('number,user,email,password') + $lines))
    Compare-Contender "Reading and holding $rows rows" ([ordered] @{
            'New-BtFeed' = { Measure-Script $measure $file.FullName, New-BtFeed -In Pwsh }
            'Import-Csv' = { Measure-Script $measure $file.FullName, Import-Csv -In Pwsh }
        }) @(
        @{ Of = 'Import-Csv: Seconds'; To = 'New-BtFeed: Seconds'; AtLeast = 4 }
        @{ Of = 'Import-Csv: HeapMB'; To = 'New-BtFeed: HeapMB'; AtLeast = 15 }
    )
}
finally { Remove-Item -LiteralPath $file }

exit (Complete-Benchmark)
