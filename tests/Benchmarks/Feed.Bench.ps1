# Reading a million rows of CSV and holding them, against Import-Csv. Each figure is from a fresh console.
Import-Module "$PSScriptRoot/Harness.psm1"

$rows = $Bench.Quick ? 10000 : 1000000
$file = New-TemporaryFile

$measure = {
    $module, $file, $command, $figure = $args
    Import-Module $module
    $before = [GC]::GetTotalMemory($true)
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $held = & $command -Path $file
    $figure -eq 'Time' ? $clock.ElapsedMilliseconds : ([GC]::GetTotalMemory($true) - $before) / 1mb
    [GC]::KeepAlive($held)
}

function Compare-Figure([string] $Title, [string] $Figure) {
    $pwsh = @(Get-PwshCommand) + '-CommandWithArgs', "$measure", $Bench.ModulePath, $file.FullName
    Compare-Contender $Title ([ordered] @{
            'New-BtFeed' = { Invoke-Load ($pwsh + 'New-BtFeed', $Figure) }
            'Import-Csv' = { Invoke-Load ($pwsh + 'Import-Csv', $Figure) }
        }) @{ Of = 'Import-Csv'; To = 'New-BtFeed' }
}

try {
    $lines = foreach ($row in 1..$rows) { "$row,user$row,user$row@example.test,password$row" }
    [IO.File]::WriteAllLines($file, [string[]] (@('number,user,email,password') + $lines))
    Compare-Figure "Reading $rows rows, in milliseconds" Time
    Compare-Figure "Holding $rows rows, in megabytes" Memory
}
finally { Remove-Item -LiteralPath $file }
