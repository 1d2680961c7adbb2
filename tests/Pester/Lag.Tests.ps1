BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $WarningPreference = 'SilentlyContinue'

    function Get-Line { $MyInvocation.ScriptLineNumber }

    $line = (Get-Line) + 2
    function Get-Row {
        [Threading.Thread]::Sleep(300)
    }
    $query = New-BtAction Query {
        Get-Row
    }
    $place = "'Query' (at *Lag.Tests.ps1:$line, called from *Lag.Tests.ps1:$($line + 3)*)"
}

Describe 'Workers that block' {
    BeforeAll { $env:BOTARMY_MAX_WORKERS = 1 }

    AfterAll { $env:BOTARMY_MAX_WORKERS = $null }

    It 'fail the run, which names the line, also in its file, until a threshold on lag allows it' {
        $result = $query | Start-BotArmy -Count 10 -Iterations 2 -ResultPath "$TestDrive/run.json" -Wait 6> $null
        $result.Reasons | Should -BeLike "The load was not delivered*$place"
        $result.Warnings -like "*blocked in $place*" | Should -HaveCount 1

        $saved = Import-BotResult "$TestDrive/run.json"
        { $saved | Assert-BotResult } | Should -Throw '*load was not delivered*'
        { $saved | Assert-BotResult -Threshold 'lag < 5% over 1s' } | Should -Throw "*was *% from * to *$place*"
        $saved | Assert-BotResult -Threshold 'lag < 99%'
    }

    It 'are explained, if the wait is one that could have suspended' {
        $result = New-BtAction Nap -NoSuspend { Start-Sleep -Milliseconds 300 } |
            Start-BotArmy -Count 10 -Iterations 2 -Wait 6> $null
        $result.Reasons | Should -BeLike "The load was not delivered*'Nap' (at *, because *NoSuspend*"
    }

    It 'are not there when the waits suspend' {
        $result = New-BtAction Nap { Start-Sleep -Milliseconds 300 } |
            Start-BotArmy -Count 10 -Iterations 2 -Wait 6> $null
        $result.Reasons | Should -BeNullOrEmpty
    }

    It 'stop the run with -AbortOnFail' {
        $result = $query | Start-BotArmy -Count 10 -Duration 2m -AbortOnFail -Wait 6> $null
        $result.Reasons -like 'Stopped early*load was not delivered*' | Should -HaveCount 1
    }

    It 'are the limit of the generator, and not of the target, in a search for capacity' {
        $search = @{ By = 'Count'; Start = 10; TrialDuration = '3s'; CoolDown = 0; Threshold = 'lag < 10%' }
        ($query | Find-BotCapacity @search 6> $null).LimitedBy | Should -Be Generator
    }

    It 'are found in native code' -Skip:(-not $IsLinux) {
        $socket = [Net.Sockets.UdpClient]::new([Net.IPEndPoint]::new([Net.IPAddress]::Loopback, 0))
        $poll = New-BtAction Poll { $null = $socket.Client.Poll(300000, 'SelectRead') }
        try { $result = $poll | Start-BotArmy -Count 10 -Iterations 2 -Wait 6> $null }
        finally { $socket.Dispose() }
        $result.Reasons | Should -BeLike "The load was not delivered*'Poll'*"
    }

    It 'are not those that only compute, however long bots wait for them' {
        $action = New-BtAction {
            $watch = [Diagnostics.Stopwatch]::StartNew()
            while ($watch.ElapsedMilliseconds -lt 50) { }
        }
        $result = $action | Start-BotArmy -Count 10 -Iterations 3 -Wait 6> $null
        $result.Reasons | Should -BeNullOrEmpty
    }

    It 'cost a lone bot nothing' {
        $result = $query | Start-BotArmy -Count 1 -Iterations 2 -Threshold 'lag == 0' -Wait 6> $null
        $result.Reasons | Should -BeNullOrEmpty
    }
}

Describe 'Waiting for workers to start' {
    It 'is no lag' {
        $result = $query | Start-BotArmy -Count 50 -Iterations 1 -Threshold 'lag == 0' -Wait 6> $null
        $result.Reasons | Should -BeNullOrEmpty
    }
}
