BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $WarningPreference = 'SilentlyContinue'

    function Get-Worker { Get-Runspace | Where-Object Name -EQ 'BotArmy worker' }
}

Describe 'Script workers' {
    AfterEach {
        $env:BOTARMY_MAX_WORKERS = $null
        $null = Get-BotArmy | Stop-BotArmy
        Wait-Until { -not (Get-Worker) }
    }

    It 'run 200 sleeping bots side by side' {
        $awaited = [Threading.CountdownEvent]::new(200)
        $action = New-BtAction { $null = $awaited.Signal(); do { Start-Sleep 1 } until ($awaited.IsSet) } -Timeout 5m
        ($action | Start-BotArmy -Count 200 -Iterations 1 -Wait 6> $null).Steps[0].Succeeded | Should -Be 200
    }

    It 'are added for scripts that block in native code' {
        $count = [Environment]::ProcessorCount + 4
        $awaited = [Threading.CountdownEvent]::new($count)
        $socket = [Net.Sockets.UdpClient]::new([Net.IPEndPoint]::new([Net.IPAddress]::Loopback, 0))
        $action = New-BtAction -Timeout 60s {
            $null = $awaited.Signal()
            while (-not $awaited.IsSet) { $null = $socket.Client.Poll(200000, 'SelectRead') }
        }
        try { ($action | Start-BotArmy -Count $count -Iterations 1 -Wait).Steps[0].Succeeded | Should -Be $count }
        finally { $socket.Dispose() }
    }

    It 'are shared by bots that only compute, each of which gets its turns' {
        $count = 100 * [Environment]::ProcessorCount
        $threads = [Collections.Concurrent.ConcurrentDictionary[int, bool]]::new()
        $served = [Threading.CountdownEvent]::new($count)
        $army = New-BtAction {
            $threads[[Environment]::CurrentManagedThreadId] = $true
            if (++$Context['Runs'] -eq 100) { $null = $served.Signal() }
        } | Start-BotArmy -Count $count
        $served.Wait(60000) | Should -BeTrue
        $null = $army | Stop-BotArmy
        $threads.Count | Should -BeLessThan ($count / 4)
    }

    It 'stop growing at the limit, with a warning, and do not start a waiting script after a stop' {
        $env:BOTARMY_MAX_WORKERS = 2
        $started, $release = [Collections.Concurrent.ConcurrentBag[int]]::new(), [Threading.ManualResetEventSlim]::new()
        $army = New-BtAction { $started.Add($Bot.Id); $release.Wait(60000) } | Start-BotArmy -Count 6 -GracePeriod 100ms
        Wait-Until { $started.Count -eq 2 -and ($army | Get-BotResult).Warnings -like 'All 2 script workers*' }
        $null = $army | Stop-BotArmy
        $release.Set()
        Wait-Until { -not (Get-Worker) }
        $started | Should -HaveCount 2
    }

    It 'have the file system as a console has it' {
        $look = {
            $provider = Get-PSProvider FileSystem
            $provider.Drives.Where({ $_.Name -in '/', 'Temp' }) | Sort-Object Name |
                ForEach-Object { "$_ $($_.Root) $($_.VolumeSeparatedByColon)" }
            "$provider $($provider.Home) $($provider.ItemSeparator) $($provider.Capabilities)"
            Resolve-Path ~, Temp:, .., $PSHOME | ForEach-Object { "$_ $($_.ProviderPath)" }
            (Get-Item "FileSystem::$PSHOME").PSPath, "$PWD", "$(Get-Location)"
        }
        (New-BtAction { $Context.Seen = & $look } | Invoke-BtTree).Context.Seen | Should -Be (& $look)
    }

    It 'have the usual types and views, and keep to themselves those that a script adds' {
        Set-Content "$TestDrive/shop.format.ps1xml" ('<Configuration><ViewDefinitions><View><Name>Shop</Name>' +
            '<ViewSelectedBy><TypeName>Shop</TypeName></ViewSelectedBy><CustomControl><CustomEntries><CustomEntry>' +
            '<CustomItem><Text>a shop</Text></CustomItem></CustomEntry></CustomEntries></CustomControl></View>' +
            '</ViewDefinitions></Configuration>')
        $look = {
            $shop = [pscustomobject] @{ PSTypeName = 'Shop' }
            [version] '1.2' | Out-String
            (Get-Item $PSHOME).BaseName, [bool] (Get-Date).DateTime
            (Get-Item $PSHOME).PSStandardMembers.DefaultDisplayProperty
            ($shop | Out-String).Trim(), ($shop.PSObject.Properties | ForEach-Object Name) -join ''
        }
        $plain = New-BtAction { $Context.Seen = & $look }
        $adding = New-BtAction {
            Update-FormatData "$TestDrive/shop.format.ps1xml"
            Update-TypeData -TypeName Shop -MemberType NoteProperty -MemberName ' that is open' -Value $true
            Update-TypeData -TypeName System.IO.DirectoryInfo -DefaultDisplayProperty Root -Force
            $Context.Seen = & $look
        }
        $first, $added, $later = $plain, $adding, $plain | Invoke-BtTree | ForEach-Object Context
        $usual = & $look
        $first.Seen | Should -Be $usual
        $added.Seen | Should -Be ($usual[0..2] + ('Root', 'a shop that is open'))
        $later.Seen | Should -Be $usual
    }

    It 'refuse a limit that is no number' {
        $env:BOTARMY_MAX_WORKERS = 'many'
        { New-BtAction { } | Invoke-BtTree } | Should -Throw "*BOTARMY_MAX_WORKERS*'many'*"
    }

    It 'fail <_> at its time-out, and go on to the next action' -ForEach @(
        { Start-Sleep 100 }
        { while ($true) { } }
        { while ($true) { try { Start-Sleep 100 } catch { } } }
    ) {
        $slow = New-BtAction $_ -Timeout 50ms
        $result = $slow, $slow, (New-BtAction { $true }) | New-BtSelector | Invoke-BtTree
        $result.Trace.Outcome | Should -Be Fail, Fail, Succeed
    }

    It 'count a time-out by its cause' {
        $result = New-BtAction Slow { Start-Sleep 100 } -Timeout 50ms | Start-BotArmy -Count 2 -Iterations 2 -Wait
        $result.Errors[0].Message | Should -BeLike 'Timed out*50ms'
        $result.Errors | ForEach-Object Count | Should -Be 4
    }

    It 'stop a script at the limit of New-BtTimeout, and take its throw for no error' {
        $action = New-BtAction { try { Start-Sleep 100 } finally { throw 'because of the stop' } }
        ($action | New-BtTimeout -After 100ms | Invoke-BtTree).Outcome | Should -Be Fail
    }

    It 'abandon a script that is stuck in a .NET call, which can then no longer touch the bot' {
        $release, $ended = [Threading.ManualResetEventSlim]::new(), [Threading.ManualResetEventSlim]::new()
        $result = New-BtSelector {
            New-BtAction Stuck -Timeout 1s {
                try { $release.Wait(60000) } finally { try { $Context.Late = $true } finally { $ended.Set() } }
            }
            New-BtAction { $release.Set(); $ended.Wait(60000) }
        } | Invoke-BtTree
        $result.Trace.Outcome | Should -Be Fail, Succeed
        $result.Warnings | Should -BeLike "*'Stuck'*abandoned*"
        $result.Context.ContainsKey('Late') | Should -BeFalse
    }

    It 'give the prompt back, and leak no runspace, on Ctrl+C during a .NET call: <_>' -ForEach @(
        'Invoke-BtTree'
        'Start-BotArmy -Count 1 -GracePeriod 100ms -Wait'
    ) {
        $entered, $release = [Threading.ManualResetEventSlim]::new(), [Threading.ManualResetEventSlim]::new()
        $action = New-BtAction { $entered.Set(); $release.Wait() }
        $console = [powershell]::Create().AddScript("Import-Module `$args[0]; `$args[1] | $_")
        try {
            $null = $console.AddArgument($ModulePath).AddArgument($action).BeginInvoke()
            $entered.Wait(60000) | Should -BeTrue
            $console.StopAsync($null, $null).Wait(60000) | Should -BeTrue
            Wait-Until { -not (Get-Worker) }
        }
        finally { $release.Set(); $console.Dispose() }
    }

    It 'do not keep PowerShell from exiting, whether idle, asleep or abandoned' {
        $run = Invoke-Pwsh -ArgumentList $ModulePath -TimeoutSeconds 60 {
            Import-Module $args[0]
            $socket = [Net.Sockets.UdpClient]::new([Net.IPEndPoint]::new([Net.IPAddress]::Loopback, 0))
            $null = New-BtAction { $socket.Client.Poll(-1, 'SelectRead') } -Timeout 1s | Invoke-BtTree
            $entered = [Threading.ManualResetEventSlim]::new()
            $null = New-BtAction { $entered.Set(); [Threading.Thread]::Sleep(-1) } | Start-BotArmy -Count 1
            $entered.Wait()
        }
        $run.ExitCode | Should -Be 0
    }
}
