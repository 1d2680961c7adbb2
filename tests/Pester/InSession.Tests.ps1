BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    class Basket {
        [int] $Items
        [int] Add() { return ++$this.Items }
    }

    function Get-Line { $MyInvocation.ScriptLineNumber }

    function Get-Seen([Parameter(ValueFromPipeline)] $Node, [bool] $InSession = $true) {
        end {
            $result = $input | New-BtSequence | Invoke-BtTree -InSession:$InSession -Seed 1
            if (-not $result.Succeeded) { throw "$($result.Outcome): $($result.Error)" }
            $result.Context.Seen
        }
    }

    # A runspace of its own, for tests that stop its pipeline or attach to its debugger.
    function New-Console([scriptblock] $Script) {
        $console = [powershell]::Create()
        $null = $console.AddCommand('Import-Module').AddArgument($ModulePath).Invoke()
        $console.Commands.Clear()
        $console.AddScript("$Script")
    }
}

Describe 'A script with -InSession set to <InSession>' -ForEach @{ InSession = $true }, @{ InSession = $false } {
    It 'sees the variables of the loop that defined it' {
        $actions = @(foreach ($page in 1, 2) { New-BtAction { $Context['Seen'] += @($page) } })
        $actions += 3, 4 | ForEach-Object { New-BtAction { $Context['Seen'] += @($_) } }
        $actions | Get-Seen -InSession $InSession | Should -Be 1, 2, 3, 4
    }

    It 'sees the variables, functions and aliases of a function that has returned' {
        function New-Greeting($Name) {
            function Get-Greeting { "Hello, $Name" }
            Set-Alias greet Get-Greeting
            New-BtAction { $Context.Seen = greet }
        }
        $action, $Name = (New-Greeting ann), 'bob'
        $action | Get-Seen -InSession $InSession | Should -Be 'Hello, ann'
    }

    It 'sees the $script: variables of a file that has ended' {
        Set-Content "$TestDrive/make.ps1" '$script:made = 7; New-BtAction { $Context.Seen = $script:made }'
        & "$TestDrive/make.ps1" | Get-Seen -InSession $InSession | Should -Be 7
        Test-Path variable:made | Should -BeFalse
    }

    It 'sees the variables of a block that it was given by another module' {
        $steps = New-Module { function New-Step($Body) { New-BtAction { $Context['Seen'] += @(& $Body) } } }
        $actions = foreach ($page in 1, 2) { & $steps.ExportedFunctions['New-Step'] { $page } }
        $actions | Get-Seen -InSession $InSession | Should -Be 1, 2
    }

    It 'sees $using: values, and its arguments' {
        $Context, $list = @{ Name = 'mine' }, @(5)
        $action = New-BtAction -ArgumentList 2, { 3 } {
            param($Count, $More)
            $Context.Seen = $using:Context.Name, ($using:list).GetType().Name, $using:list[0], $Count, (& $More)
        }
        $action | Get-Seen -InSession $InSession | Should -Be mine, 'Object[]', 5, 2, 3
    }

    It 'keeps the strict mode and the folder of its definition, and leaves the location as it was' {
        $action = & {
            Set-StrictMode -Off
            Push-Location $TestDrive
            New-BtAction { $Context.Seen = "$($Context.Missing)$PWD"; Set-Location .. }
            Pop-Location
        }
        $before = "$PWD"
        $action | Get-Seen -InSession $InSession | Should -Be "$TestDrive"
        "$PWD" | Should -Be $before
    }

    It 'ends with <Outcome> after <Script>' -ForEach @(
        @{ Script = { 1; $false }; Outcome = 'Fail' }
        @{ Script = { 'Done' }; Outcome = 'Done' }
        @{ Script = { Get-Item ./missing -ErrorAction Ignore }; Outcome = 'Succeed' }
        @{ Script = { exit 3 }; Outcome = 'Error' }
        @{ Script = { break }; Outcome = 'Error' }
    ) {
        (New-BtAction $Script | Invoke-BtTree -InSession:$InSession).Outcome | Should -Be $Outcome
    }

    It 'ends at an error that it writes, whatever the console hides, and names the line' {
        $ErrorActionPreference = 'SilentlyContinue'
        $line, $action = (Get-Line), (New-BtAction { Write-Error 'Broke'; $Context.After = $true })
        $result = $action | Invoke-BtTree -InSession:$InSession
        $result.Error | Should -BeLike "Broke (at *InSession.Tests.ps1:$line) (in *"
        $result.Context.ContainsKey('After') | Should -BeFalse
    }

    It 'catches the error of a cmdlet if errors stopped at its definition' {
        $action = & {
            $ErrorActionPreference = 'Stop'
            New-BtAction { try { Get-Item ./missing } catch { $Context.Seen = 'caught' } }
        }
        $action | Get-Seen -InSession $InSession | Should -Be caught
    }

    It 'names the line of a throw, and that of the call' {
        $line = Get-Line; function Stop-Here { throw 'Broke' }
        (New-BtAction { Stop-Here } | Invoke-BtTree -InSession:$InSession).Error |
            Should -BeLike "Broke (at *Tests.ps1:$line, called from *Tests.ps1:$($line + 1)) (in *"
    }

    It 'writes its lines through the cmdlet, marked with the bot' {
        $action = New-BtAction {
            Write-Host a -NoNewline; Write-Host b; Write-Warning c; Write-Verbose d; $Bot.Log('e')
        }
        $lines = $action | Invoke-BtTree -InSession:$InSession -Verbose *>&1 | Select-Object -SkipLast 1
        $lines.ForEach({ "$_" }) | Should -Be '[bot 0] ab', '[bot 0] c', '[bot 0] d', '[bot 0] e'
    }

    It 'shows no verbose or debug line unless asked to' {
        New-BtAction { Write-Verbose a; Write-Debug b } | Assert-BtTree -InSession:$InSession *>&1 |
            Should -BeNullOrEmpty
    }

    It 'fails at a time-out in <_>, and the tree goes on' -ForEach { Start-Sleep 100 }, { while ($true) { } } {
        $nodes = (New-BtAction $_ -Timeout 50ms), (New-BtAction $_ | New-BtTimeout -After 50ms), (New-BtAction { })
        ($nodes | New-BtSelector | Invoke-BtTree -InSession:$InSession).Outcome | Should -Be Succeed
    }

    It 'is stopped at the time-out of the run' {
        (New-BtAction { Start-Sleep 100 } | Invoke-BtTree -InSession:$InSession -Timeout 200ms).Error |
            Should -BeLike 'Timed out*'
    }
}

Describe '-InSession' {
    It 'runs actions, hooks, checks, handlers and mocks on the thread of the caller' {
        $threads = @{}
        function Add-Thread($Name) { $threads[$Name] = [Environment]::CurrentManagedThreadId }
        $listener = [Net.Sockets.TcpListener]::new([Net.IPAddress]::Loopback, 0)
        $listener.Start()
        $server = [powershell]::Create().AddScript({
                $stream = $args[0].AcceptTcpClient().GetStream()
                $null = $stream.Read([byte[]]::new(4096), 0, 4096)
                $stream.Write([Text.Encoding]::ASCII.GetBytes("HTTP/1.1 200 OK`r`nContent-Length: 0`r`n`r`n"))
            }).AddArgument($listener)
        $null = $server.BeginInvoke()
        $hooks = @{
            OnStart   = { Add-Thread OnStart }
            OnStop    = { Add-Thread OnStop }
            OnAction  = { if ($Action.Name -eq 'Mocked') { Add-Thread OnAction } }
            OnMessage = { Add-Thread $Message.Text }
            Mock      = @{ Mocked = { Add-Thread Mock } }
        }
        try {
            New-BtSequence {
                New-BtAction { Add-Thread Action; Send-BotMessage -To $Bot.Id OnMessage; $Shared.Ran = $true }
                New-BtRequest "http://$($listener.LocalEndpoint)/" -Check { Add-Thread $Response.StatusCode }
                New-BtWait 1h -Name Mocked
            } | Assert-BtTree -InSession @hooks
        }
        finally { $listener.Dispose(); $server.Dispose() }
        $threads.Keys | Sort-Object { "$_" } | Should -Be 200, Action, Mock, OnAction, OnMessage, OnStart, OnStop
        $threads.Values | Sort-Object -Unique | Should -Be ([Environment]::CurrentManagedThreadId)
        Get-BotSharedData Ran | Should -BeTrue
    }

    It "reaches Pester's mocks, made before the action or after it" {
        function Get-Price { 1 }
        Mock Remove-Item { }
        $action = New-BtAction { Remove-Item ./precious; $Context.Seen = Get-Price }
        Mock Get-Price { 2 }
        $action | Get-Seen | Should -Be 2
        Should -Invoke Remove-Item -Times 1 -Exactly -ParameterFilter { $Path -eq './precious' }
        Should -Invoke Get-Price -Times 1 -Exactly
    }

    It "uses the session's classes, their instances, and blocks in tables" {
        $basket, $steps = [Basket]::new(), @{ Twice = { 2 * $args[0] } }
        New-BtAction { $Context.Seen = (& $steps.Twice $basket.Add()), ($basket -is [Basket]) } | Get-Seen |
            Should -Be 2, $true
        $basket.Items | Should -Be 1
    }

    It 'shares the login of a module <Kind>, whose code sees $Context' -ForEach @(
        @{ Kind = 'in a file'; Load = { Set-Content "$TestDrive/Shop.psm1" $args[0]; "$TestDrive/Shop.psm1" } }
        @{ Kind = 'in memory'; Load = { New-Module Shop $args[0] } }
    ) {
        Import-Module (& $Load {
                $user = 'nobody'
                function Connect-Shop { $script:user = 'ann' }
                function Get-ShopUser { "$user $($Context.Id)" }
            })
        try {
            $action = New-BtAction { $Context.Seen = Get-ShopUser }
            Connect-Shop
            $action | Get-Seen | Should -Be 'ann 0'
        }
        finally { Remove-Module Shop }
    }

    It 'draws the numbers that a worker draws, and leaves the session as it was' {
        $global:Bot = 'mine'
        try {
            $action = New-BtAction { $Context.Seen = (Get-Random -Maximum 1000000), (1..1000 | Get-Random) }
            $action | Get-Seen | Should -Be ($action | Get-Seen -InSession $false)
            (Get-Command Get-Random).CommandType | Should -Be Cmdlet
            $global:Bot, (Test-Path variable:global:Shared) | Should -Be mine, $false
        }
        finally { Remove-Variable Bot -Scope Global }
    }

    It 'meets breakpoints on a line, a command and a variable' {
        $hits = [Collections.Generic.List[string]]::new()
        $line = (Get-Line) + 2
        $action = New-BtAction {
            $watched = Get-Culture
        }
        $breakpoints = @(
            Set-PSBreakpoint $PSCommandPath -Line $line -Action { $hits.Add("line $($Context.Id)") }
            Set-PSBreakpoint -Command Get-Culture -Action { $hits.Add('command') }
            Set-PSBreakpoint -Variable watched -Action { $hits.Add('variable') }
        )
        try { $action | Assert-BtTree -InSession }
        finally { $breakpoints | Remove-PSBreakpoint }
        $hits | Should -Be 'line 0', command, variable
    }

    It 'lets no time pass at a breakpoint' {
        $breakpoint = Set-PSBreakpoint -Command Get-Culture -Action { Start-Sleep 5 }
        try { $result = New-BtAction { Get-Culture } -Timeout 4s | Invoke-BtTree -InSession }
        finally { $breakpoint | Remove-PSBreakpoint }
        $result.Outcome | Should -Be Succeed
    }

    It 'stops at Wait-Debugger, and after <Answer> has run <Expected>' -ForEach @(
        @{ Answer = 'Continue'; Expected = 'stop', 'rest', 'caller' }
        @{ Answer = 'Stop'; Expected = @('stop') }
    ) {
        $seen = [Collections.Generic.List[string]]::new()
        $console = New-Console {
            param($Seen, $Answer)
            [runspace]::DefaultRunspace.Debugger.add_DebuggerStop({ $Seen.Add('stop'); $_.ResumeAction = $Answer })
            New-BtAction { Wait-Debugger; $Seen.Add('rest') } | Assert-BtTree -InSession
            $Seen.Add('caller')
        }
        try { $console.AddArgument($seen).AddArgument($Answer).BeginInvoke().AsyncWaitHandle.WaitOne(120000) }
        finally { $console.Dispose() }
        $seen | Should -Be $Expected
    }

    It 'ends on Ctrl+C, after the finally blocks of the script' {
        $seen = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        $console = New-Console {
            param($Seen)
            $null = New-BtSelector {
                New-BtAction {
                    Set-Location $PSHOME
                    try { $Seen.Enqueue('in'); Start-Sleep 1000 } finally { $Seen.Enqueue('finally') }
                }
                New-BtAction { $Seen.Enqueue('next') }
            } | Invoke-BtTree -InSession -Timeout 1h
            $Seen.Enqueue('caller')
        }
        try {
            $null = $console.AddArgument($seen).BeginInvoke()
            Wait-Until { $seen.Count }
            $console.StopAsync($null, $null).Wait(60000) | Should -BeTrue
            $console.Commands.Clear()
            $look = { "$((Get-Command Get-Random).CommandType) $Context"; "$PWD" -eq $PSHOME }
            $console.AddScript("$look").Invoke() | Should -Be 'Cmdlet ', $false
        }
        finally { $console.Dispose() }
        $seen | Should -Be in, finally
    }

    It 'refuses a script from another runspace' {
        $console = New-Console { New-BtAction { 1 } }
        try { { $console.Invoke() | Invoke-BtTree -InSession } | Should -Throw '*defined in another runspace*' }
        finally { $console.Dispose() }
    }

    It 'is what a worker suggests at <_>' -ForEach { Wait-Debugger }, { Microsoft.PowerShell.Utility\Wait-Debugger } {
        (New-BtAction $_ | Invoke-BtTree).Error | Should -BeLike 'Wait-Debugger cannot stop*-InSession*'
    }
}

Describe 'A script that would suspend on a worker' {
    It 'runs as it was written, <Case>' -ForEach @(
        @{ Case = 'by default'; Off = $false }
        @{ Case = 'with -NoSuspend'; Off = $true }
    ) {
        Mock Start-Sleep { }
        $run = New-BtAction -NoSuspend:$Off { Start-Sleep 3600; $Context.Runspace = [runspace]::DefaultRunspace.Id } |
            Invoke-BtTree -InSession

        $run.Context.Runspace | Should -Be ([runspace]::DefaultRunspace.Id)
        Should -Invoke Start-Sleep -Times 1 -Exactly
    }
}
