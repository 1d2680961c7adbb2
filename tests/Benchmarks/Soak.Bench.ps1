# Whether anything grows: over a long run in which bots die, and URLs and errors never repeat; and over many armies.
Import-Module "$PSScriptRoot/Harness.psm1"

$soak = {
    param([string] $Uri, [int] $Seconds, [int] $Armies)

    function Get-Footprint([string] $When) {
        $process = Get-Process -Id $PID
        [pscustomobject] @{
            When      = $When
            HeapMB    = [Math]::Round([GC]::GetTotalMemory($true) / 1MB, 1)
            ProcessMB = [Math]::Round($process.WorkingSet64 / 1MB)
            Threads   = $process.Threads.Count
            Handles   = $process.HandleCount
            Runspaces = @(Get-Runspace).Count
        }
    }

    $tree = New-BtSequence {
        New-BtRequest '/bots/{{Id}}'
        New-BtAction Wander { $null = $Bot.Http.Get("/page-$([guid]::NewGuid().ToString('N'))x") }
        New-BtWait 50ms 150ms
        New-BtSelector { New-BtChance 0.99; New-BtAction Die { throw "Fault $([guid]::NewGuid())" } }
    }
    $quiet = @{ WarningAction = 'Ignore'; InformationAction = 'Ignore' }

    $army = $tree | Start-BotArmy -Count 100 -Duration ($Seconds + 5) -BaseUri $Uri
    $rows = foreach ($fifth in 1..5) {
        Start-Sleep -Milliseconds ($Seconds * 200)
        Get-Footprint "$($fifth * $Seconds / 5) s into the soak"
    }
    $result = $army | Stop-BotArmy @quiet

    $rows += foreach ($number in 1..$Armies) {
        $army = $tree | Start-BotArmy -Count 20 -BaseUri $Uri
        Start-Sleep -Milliseconds 50
        $null = $army | Stop-BotArmy @quiet
        if ($number % ($Armies / 4) -eq 0) { Get-Footprint "After $number armies" }
    }
    $rows | Format-Table | Out-String -Width 120
    "The soak made $($result.Requests.Count) requests with $($result.BotsStarted) bots."
}

Use-Target {
    param([string] $Uri)
    $seconds, $armies = $Bench.Quick ? (2, 4) : (600, 200)
    $text = "Import-Module `$args[0]; & {$soak} `$args[1] `$args[2] `$args[3]"
    Invoke-Load -AllCores (@(Get-PwshCommand) + '-CommandWithArgs', $text, $Bench.ModulePath, $Uri, $seconds, $armies) |
        Write-Host
}
