BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')
    $WarningPreference = 'SilentlyContinue'

    # With one worker, the gate opens only if every bot can wait at it at the same time.
    function New-Gate([int] $Count) {
        @{
            Arrived = [Threading.CountdownEvent]::new($Count)
            Open    = [Threading.Tasks.TaskCompletionSource[int]]::new()
        }
    }

    function Invoke-ThroughGate([object] $Tree, [hashtable] $Gate, [hashtable] $With = @{}) {
        $army = $Tree | Start-BotArmy -Count $Gate.Arrived.InitialCount -Iterations 1 @With
        $Gate.Arrived.Wait(60000) | Should -BeTrue
        $Gate.Open.SetResult(7)
        $army | Wait-BotArmy -Timeout 2m 6> $null
    }

    function Get-Blocking([scriptblock] $Block) {
        (New-BtAction $Block -Verbose 4>&1).Where({ $_ -is [Management.Automation.VerboseRecord] }).ForEach('Message')
    }
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'A script that waits' {
    BeforeEach {
        $env:BOTARMY_MAX_WORKERS = 1
        Clear-BotSharedData
    }

    AfterEach {
        $env:BOTARMY_MAX_WORKERS = $null
        $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0
    }

    It 'leaves its worker to others in <Name>' -ForEach @(
        @{ Name = 'Start-Sleep'; Wait = 'Start-Sleep 600' }
        @{ Name = 'Start-Sleep with a splat'; Wait = '$nap = @{ Milli = 600000 }; Start-Sleep @nap' }
        @{ Name = 'Invoke-BotRequest'; Wait = 'Invoke-BotRequest /delay/25000' }
        @{ Name = 'Invoke-BotRequest -Check'; Wait = 'Invoke-BotRequest /delay/25000 -Check { $true } -Timeout 1m' }
        @{ Name = '$Bot.Http'; Wait = '$http = $Bot.Http; $http.Post("/delay/25000", @{ a = 1 })' }
        @{ Name = 'irm'; Wait = 'irm "$url/delay/25000" -Headers @{ a = "b" } -ErrorAction Stop' }
        @{ Name = 'Invoke-WebRequest'; Wait = 'Invoke-WebRequest "$url/delay/25000" -ErrorVariable failure' }
        @{ Name = '$Bot.Await'; Wait = '$Bot.Await([Threading.Tasks.Task]::Delay(600000))' }
        @{ Name = 'GetResult'; Wait = '[Threading.Tasks.Task]::Delay(600000).GetAwaiter().GetResult()' }
    ) {
        $arrived = [Threading.CountdownEvent]::new(20)
        $block = [scriptblock]::Create("`$null = `$arrived.Signal(); $Wait")
        $army = New-BtAction $block | Start-BotArmy -Count 20 -Iterations 1 -BaseUri $url
        $arrived.Wait(20000) | Should -BeTrue
        ($army | Stop-BotArmy -GracePeriod 0).Warnings -match 'abandoned' | Should -BeNullOrEmpty
    }

    It 'holds its worker with -NoSuspend, also after the tree is edited' {
        $started = [Collections.Concurrent.ConcurrentBag[int]]::new()
        $tree = New-BtSequence { New-BtAction Nap { $started.Add($Bot.Id); Start-Sleep 600 } -NoSuspend }
        $army = $tree | Edit-BtTree -Name Nap -Wrap { $_ | New-BtRetry -Count 2 } | Start-BotArmy -Count 3
        Wait-Until { ($army | Get-BotResult).Warnings -like 'All 1 script workers*' -and $started.Count }
        $started | Should -HaveCount 1
    }

    It 'counts each request of a function in a pipeline' {
        $auth = @{ Authorization = 'Bearer abc' }
        function Get-Album($Id) { Invoke-RestMethod "$url/echo?id=$Id" -Headers $auth }
        $action = New-BtAction Browse {
            $ids = 1..3 | ForEach-Object { (Get-Album $_).query.id; Start-Sleep -Milliseconds 5 }
            "$ids" -eq '1 2 3'
        }
        $result = $action | Start-BotArmy -Count 50 -Iterations 1 -Wait 6> $null
        ($result.Steps | Where-Object Name -EQ Browse).Succeeded | Should -Be 50
        ($result.Steps | Where-Object Name -Like 'GET /echo*').Succeeded | Should -Be 150
    }

    It 'keeps its own variables, location and errors while others run' {
        $env:BOTARMY_MAX_WORKERS = 2
        $gate = New-Gate 20
        $folders = 0..19 | ForEach-Object { (New-Item "$TestDrive/bot$_" -ItemType Directory).FullName }
        $action = New-BtAction {
            [int] $typed = $Bot.Id
            [int] $script:mine = $Bot.Id
            $global:ours = $Bot.Id
            $global:LASTEXITCODE = $Bot.Id
            Set-Location $folders[$Bot.Id]
            try { throw "e$($Bot.Id)" } catch { $null = "m$($Bot.Id)" -match '\d+' }
            $null = $gate.Arrived.Signal()
            $answer = $Bot.Await($gate.Open.Task)
            $typed, $script:mine = "$typed", "$script:mine"
            $seen = $typed, $script:mine, $global:ours, $LASTEXITCODE, $Matches[0],
                "$Error".Trim('e'), "$PWD".Split('bot')[-1]
            $answer -eq 7 -and $typed -is [int] -and $script:mine -is [int] -and -not @($seen -ne $Bot.Id)
        }
        (Invoke-ThroughGate $action $gate).Steps[0].Succeeded | Should -Be 20
    }

    It 'suspends in a hook, and in a block that gives a value' {
        $gate = New-Gate 5
        $tree = New-BtAction Step { } | New-BtRepeat -Count { Start-Sleep -Milliseconds 5; $Context.Times }
        $start = { $null = $gate.Arrived.Signal(); $Context.Times = $gate.Open.Task.GetAwaiter().GetResult() }
        $result = Invoke-ThroughGate $tree $gate @{ OnStart = $start }
        ($result.Steps | Where-Object Name -EQ Step).Count | Should -Be 35
    }

    It 'waits for a value that another bot is making' {
        $env:BOTARMY_MAX_WORKERS = 2
        $gate = New-Gate 20
        $action = New-BtAction {
            $null = $gate.Arrived.Signal()
            (Get-BotSharedData Album -Initialize { $gate.Open.Task.Result }) -eq 7
        }
        (Invoke-ThroughGate $action $gate).Steps[0].Succeeded | Should -Be 20
    }

    It 'is stopped by <Name>, and runs each finally block once' -ForEach @(
        @{ Name = 'its time-out'; Wrap = { New-BtAction $args[0] -Timeout 2s }; Cause = 'Timed out*within 2s' }
        @{ Name = 'New-BtTimeout'; Wrap = { New-BtAction $args[0] | New-BtTimeout -After 2s }; Cause = 'Timed out*' }
    ) {
        $log = [Collections.Concurrent.ConcurrentQueue[string]]::new()
        function Wait-Long {
            try { Start-Sleep 600 } catch { $log.Enqueue('caught') } finally { $log.Enqueue('inner') }
        }
        $result = & $Wrap {
            try { 1 | ForEach-Object { Wait-Long }; $log.Enqueue('went on') }
            finally { Start-Sleep -Milliseconds 1; $log.Enqueue('outer') }
        } | Start-BotArmy -Count 1 -Iterations 1 -Wait 6> $null
        $log | Should -Be 'inner', 'outer'
        $result.Errors.Message | Should -BeLike $Cause
    }

    It 'runs its finally block once when the army stops, and counts the request that was cut short' {
        $arrived, $ended = [Threading.CountdownEvent]::new(10), [Collections.Concurrent.ConcurrentBag[int]]::new()
        $army = New-BtAction {
            try { $null = $arrived.Signal(); Invoke-BotRequest /delay/25000 -Name Slow } finally { $ended.Add($Bot.Id) }
        } | Start-BotArmy -Count 10 -BaseUri $url
        $arrived.Wait(20000) | Should -BeTrue
        $result = $army | Stop-BotArmy -GracePeriod 200ms
        $ended | Sort-Object | Should -Be (0..9)
        ($result.Steps | Where-Object Name -EQ Slow).Failed | Should -Be 10
    }

    It 'runs its finally block when the army stops, however long the line for the worker is' {
        $arrived, $ended = [Threading.CountdownEvent]::new(1000), [Collections.Concurrent.ConcurrentBag[int]]::new()
        $army = New-BtAction {
            try { $null = $arrived.Signal(); Start-Sleep 600 }
            finally { [Threading.Thread]::Sleep(2); $ended.Add($Bot.Id) }
        } | Start-BotArmy -Count 1000
        $arrived.Wait(60000) | Should -BeTrue
        $null = $army | Stop-BotArmy -GracePeriod 0
        $ended.Count | Should -Be 1000
    }

    It 'is let finish during the grace period' {
        $gate = New-Gate 5
        $army = New-BtAction {
            $null = $gate.Arrived.Signal()
            $null = $Bot.Await([Threading.Tasks.Task]::Delay(300))
            Start-Sleep -Milliseconds 10
        } | Start-BotArmy -Count 5 -Iterations 1
        $gate.Arrived.Wait(20000) | Should -BeTrue
        ($army | Stop-BotArmy -GracePeriod 1m).Steps[0].Succeeded | Should -Be 5
    }

    It 'draws what it would draw with -NoSuspend' {
        $block = { $Shared["$($Bot.Id)"] = "$(1..3 | ForEach-Object { Get-Random; Start-Sleep -Milliseconds 2 })" }
        $draws = foreach ($blocks in $false, $true) {
            $null = New-BtAction $block -NoSuspend:$blocks | Start-BotArmy -Count 8 -Iterations 1 -Seed 5 -Wait 6> $null
            (Get-BotSharedData).Value -join ';'
            Clear-BotSharedData
        }
        $draws[0] | Should -Match '^(\d+[ ;]?){24}$'
        $draws[0] | Should -Be $draws[1]
    }

    It 'dies in the same way when one bot of the army is replayed' {
        $tree = New-BtAction Draw {
            $drawn = 1..3 | ForEach-Object { (Invoke-RestMethod "$url/echo?n=$(Get-Random)").query.n }
            if ($Bot.Id -eq 13) { throw "Drew $drawn" }
        }
        $death = ($tree | Start-BotArmy -Count 20 -Iterations 1 -Wait 6> $null).Errors[0]

        $death.Message | Should -Match '^Drew \d+ \d+ \d+'
        (Invoke-Expression $death.Replay).Error | Should -BeLike "$($death.Message)*"
    }

    It 'has its failure found and shrunk' {
        $tree = New-BtRepeat -Count 12 {
            New-BtRandom {
                New-BtAction Rest { Start-Sleep -Milliseconds 1 }
                New-BtAction Add { Start-Sleep -Milliseconds 1; if (++$Context['Sum'] -eq 2) { throw 'Two' } }
            }
        }
        $failure = $tree | Find-BtFailure -Seed 1 6> $null
        $failure.Trace.Name | Should -Be 'Add', 'Add'
    }

    It 'dies with the line and the text of the error, as with -NoSuspend' {
        function Get-Missing { Invoke-RestMethod "$url/status/404" }
        $block = {
            Start-Sleep -Milliseconds 1
            try { Get-Missing } catch { $Context.Seen = $_.FullyQualifiedErrorId, $_.InvocationInfo.PositionMessage }
            Get-Missing
        }
        $runs = $false, $true | ForEach-Object { New-BtAction $block -NoSuspend:$_ | Invoke-BtTree -ErrorAction Ignore }
        $runs[0].Context.Seen[1] | Should -BeLike '*Invoke-RestMethod "$url/status/404"*'
        $runs[0].Context.Seen | Should -Be $runs[1].Context.Seen
        $runs[0].Error | Should -BeLike '*404*Suspending.Tests.ps1:*called from*'
        $runs[0].Error | Should -Be $runs[1].Error
    }

    It 'blocks, and gives the same answer, while it holds a script block' {
        $env:BOTARMY_MAX_WORKERS = 2
        $action = New-BtAction {
            $mine = $Bot.Id
            $steps = @{ Read = { $mine } }
            $thread = [Environment]::CurrentManagedThreadId
            Start-Sleep -Milliseconds 5
            $thread -eq [Environment]::CurrentManagedThreadId -and (& $steps.Read) -eq $Bot.Id
        }
        ($action | Start-BotArmy -Count 30 -Iterations 2 -Wait 6> $null).Steps[0].Succeeded | Should -Be 60
    }

    It 'keeps the login of a module that it calls before and after the wait' {
        Set-Content "$TestDrive/Login.psm1" 'function Connect-Shop($As) { $script:user = $As }',
            'function Get-ShopUser { $user }'
        Import-Module "$TestDrive/Login.psm1"
        try {
            $action = New-BtAction { Connect-Shop $Bot.Id; Start-Sleep -Milliseconds 5; (Get-ShopUser) -eq $Bot.Id }
            ($action | Start-BotArmy -Count 10 -Iterations 1 -Wait 6> $null).Steps[0].Succeeded | Should -Be 10
        }
        finally { Remove-Module Login }
    }

    It 'blocks while it holds an instance of a module''s class' {
        $env:BOTARMY_MAX_WORKERS = 2
        Set-Content "$TestDrive/Cart.psm1" 'class Cart { [int] Size() { return 1 } }',
            'function New-Cart { [Cart]::new() }'
        Import-Module "$TestDrive/Cart.psm1"
        try {
            $action = New-BtAction {
                $cart, $thread = (New-Cart), [Environment]::CurrentManagedThreadId
                Start-Sleep -Milliseconds 5
                $thread -eq [Environment]::CurrentManagedThreadId -and $cart.Size() -eq 1
            }
            ($action | Start-BotArmy -Count 30 -Iterations 1 -Wait 6> $null).Steps[0].Succeeded | Should -Be 30
        }
        finally { Remove-Module Cart }
    }

    It 'keeps the classes, the using statements and the folder of its file' {
        $env:BOTARMY_MAX_WORKERS = 2
        Set-Content "$TestDrive/Typed.ps1" @'
using namespace System.Text
class Basket { [int] $Size; [int] Twice() { return 2 * $this.Size } }
function Get-Twice([Basket] $Basket) { Start-Sleep -Milliseconds 2; [StringBuilder]::new("$($Basket.Twice())") }
$folder = $PSScriptRoot
New-BtAction { "$(Get-Twice @{ Size = $Bot.Id })" -eq 2 * $Bot.Id -and $PSScriptRoot -eq $using:folder } -Verbose 4>&1
'@
        $action = & "$TestDrive/Typed.ps1"
        $action | Should -BeOfType BotArmy.BtNode
        ($action | Start-BotArmy -Count 30 -Iterations 1 -Wait 6> $null).Steps[0].Succeeded | Should -Be 30
    }

    It 'gets the result or the fault of a task from $Bot.Await' {
        $run = New-BtAction {
            $valueTask = [IO.StringReader]::new('line').ReadLineAsync([Threading.CancellationToken]::None)
            $Context.Text = $Bot.Await($valueTask)
            $Context.Nothing = @($Bot.Await([Threading.Tasks.Task]::Delay(5))).Count
            try { $Bot.Await([IO.File]::ReadAllTextAsync('/no/such/file')) }
            catch [IO.IOException] { $Context.Caught = 1 }
            $Bot.Await(5)
        } | Invoke-BtTree -ErrorAction Ignore
        $run.Context.Text, $run.Context.Nothing, $run.Context.Caught | Should -Be 'line', 0, 1
        $run.Error | Should -BeLike '*needs a task*Int32*'
    }
}

Describe 'New-BtAction -Verbose' {
    It 'says nothing of waits that suspend' {
        function Get-Page {
            [CmdletBinding()]
            param($Number)
            process { try { irm "/pages/$Number" } finally { Start-Sleep 1 } }
        }
        Get-Blocking { 1..9 | ForEach-Object { Get-Page $_ } | Select-Object -First 2 | Sort-Object } |
            Should -BeNullOrEmpty
    }

    It 'names the line and the reason of <Code>' -ForEach @(
        @{ Code = '1, 2 | Sort-Object { Start-Sleep 1 }'; Reason = 'it is in a script block that is run by' }
        @{ Code = 'trap { }; Start-Sleep 1'; Reason = 'the block has a trap' }
        @{ Code = '[Threading.Thread]::Sleep(5)'; Reason = 'it has no form that suspends' }
        @{ Code = 'Invoke-WebRequest /a -OutFile a.txt'; Reason = 'it is called with -OutFile' }
        @{ Code = '"{}" | Invoke-RestMethod /a -Method Post'; Reason = 'it takes input from a pipeline' }
        @{ Code = '$nap = "Start-Sleep"; & $nap 1'; Reason = 'the name of its command is computed' }
        @{ Code = 'Push-Location; Start-Sleep 1'; Reason = 'line 2 calls Push-Location' }
        @{ Code = 'Set-Variable a 1; Start-Sleep 1'; Reason = 'the script dot-sources a file, or calls' }
        @{ Code = '[Threading.Monitor]::Enter($Context); Start-Sleep 1'; Reason = 'line 2 uses a lock' }
        @{ Code = '1 | ForEach-Object { irm /a } | Export-Csv a.csv'; Reason = 'its pipeline has Export-Csv' }
    ) {
        Get-Blocking ([scriptblock]::Create("`n$Code")) |
            Should -BeLike "'*' (at line 2) holds a worker*because $Reason*"
    }

    It 'lets the other waits of the script suspend' {
        Get-Blocking { Start-Sleep 1; & { Start-Sleep 2 }; Start-Sleep 3 } | Should -BeLike "'Start-Sleep 2'*"
    }
}
