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

    $runspaces = @(Get-Runspace).Count
    $army = $tree | Start-BotArmy -Count 100 -Duration ($Seconds + 5) -BaseUri $Uri
    $rows = foreach ($sixth in 1..6) {
        Start-Sleep ($Seconds / 6)
        Get-Footprint "$($sixth * $Seconds / 6) s into the soak"
    }
    $result = $army | Stop-BotArmy @quiet

    $rows += foreach ($number in 1..$Armies) {
        $army = $tree | Start-BotArmy -Count 20 -BaseUri $Uri
        Start-Sleep -Milliseconds 50
        $null = $army | Stop-BotArmy @quiet
        if ($number % ($Armies / 4) -eq 0) { Get-Footprint "After $number armies" }
    }
    @{ Rows = $rows; Runspaces = $runspaces; Requests = $result.Requests.Count; Bots = $result.BotsStarted }
}

$seconds, $armies = $Bench.Quick ? (3, 4) : (1800, 200)
$found = Use-Target {
    param([string] $Uri)
    Measure-Script $soak $Uri, $seconds, $armies -In Pwsh -AllCores
}
$found.Rows | ForEach-Object { [pscustomobject] $_ } | Format-Table | Out-String -Width 120 -Stream | Write-Host
Write-Host "The soak made $($found.Requests) requests with $($found.Bots) bots."

# The second look is at the tenth minute.
$soakFull, $soakEnd, $armiesStart, $armiesEnd = $found.Rows[1, 5, 6, -1]
$growth = @{
    'Soak: heap, times'     = ($found.Rows[2..5].HeapMB | Measure-Object -Maximum).Maximum / $soakFull.HeapMB
    'Soak: threads added'   = $soakEnd.Threads - $soakFull.Threads
    'Armies: heap, times'   = $armiesEnd.HeapMB / $armiesStart.HeapMB
    'Armies: threads added' = $armiesEnd.Threads - $armiesStart.Threads
    'Armies: handles added' = $armiesEnd.Handles - $armiesStart.Handles
    'Runspaces left over'   = $armiesEnd.Runspaces - $found.Runspaces
}
Write-Verdict $growth @(
    'Soak', 'Armies' | ForEach-Object {
        @{ Of = "${_}: heap, times"; AtMost = 1.1 }
        @{ Of = "${_}: threads added"; AtMost = 10 }
    }
    @{ Of = 'Armies: handles added'; AtMost = 10 }
    @{ Of = 'Runspaces left over'; AtMost = 0 }
)

exit (Complete-Benchmark)
