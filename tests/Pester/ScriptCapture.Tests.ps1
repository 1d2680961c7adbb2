using namespace System.Text

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Runs the nodes in order, and returns what they left in $Context.Seen.
    function Get-Seen([Parameter(ValueFromPipeline)] [BotArmy.BtNode] $Node) {
        end {
            $result = $input | New-BtSequence | Invoke-BtTree
            if (-not $result.Succeeded) { throw "$($result.Outcome): $($result.Error)" }
            $result.Context.Seen
        }
    }

    $fromBeforeAll = 'prepared'

    enum Colour { Red; Green }

    class Tied { [int] $Size; [int] Twice() { return 2 * $this.Size } }

    class Plain { [int] $Size }

    [NoRunspaceAffinity()]
    class Free { [int] Answer() { return 42 } }
}

Describe 'The variables that an action sees' {
    It 'are as they were at the definition' {
        $word = 'early'
        $action = New-BtAction { $Context.Seen = "$word $using:word ${using:word}" }
        $word = 'late'
        $action | Get-Seen | Should -Be 'early early early'
    }

    It 'include indexed, member and splatted $using: values' {
        $a, $o, $parts = (1, 2), [pscustomobject] @{ Name = 'ann' }, @{ Maximum = 1 }
        New-BtAction { $Context.Seen = $using:a[1], $using:o.Name, (Get-Random @using:parts) } | Get-Seen |
            Should -Be 2, ann, 0
    }

    It 'must include each $using: one, or the definition fails and names it' {
        { New-BtAction { $using:nowhere } } |
            Should -Throw "*'nowhere'*ScriptCapture.Tests.ps1:*" -ErrorId 'MissingValue,*'
    }

    It 'leave the $using: of a parallel loop inside the action to that loop' {
        $outer = 1
        New-BtAction { $inner = 2; $Context.Seen = 4 | ForEach-Object -Parallel { $using:outer + $using:inner + $_ } } |
            Get-Seen | Should -Be 7
    }

    It "hold each turn's value in a loop" {
        $(
            foreach ($number in 1, 2) { New-BtAction { $Context['Seen'] += $number } }
            10, 20 | ForEach-Object { New-BtAction { $Context['Seen'] += $_ } }
        ) | Get-Seen | Should -Be 33
    }

    It "include a function's parameters and a closure's variables" {
        function New-Greeting([string] $Name) { New-BtAction { $Context['Seen'] += $Name } }
        $closure = & { $Name = 'bob'; { $Context['Seen'] += $Name }.GetNewClosure() }
        $Name = 'nobody'
        (New-Greeting ann), (New-BtAction $closure) | Get-Seen | Should -Be annbob
    }

    It "include Pester's data, drive and prepared variables" -ForEach @{ Row = 'data' } {
        Set-Content TestDrive:/note.txt note
        New-BtAction { $Context.Seen = $Row, $fromBeforeAll + (Get-Content $TestDrive/note.txt, TestDrive:/note.txt) } |
            Get-Seen | Should -Be data, prepared, note, note
    }

    It "include the caller's script and global ones" {
        $script:ofScript, $global:OfCaptureTest = 1, 2
        try { New-BtAction { $Context.Seen = $script:ofScript + $global:OfCaptureTest } | Get-Seen | Should -Be 3 }
        finally { Remove-Variable OfCaptureTest -Scope Global }
    }

    It 'keep $Context and $Bot from being shadowed by those of the caller' {
        $Context, $Bot, $Response = 'mine', 'too', 'free'
        New-BtAction { $Context.Seen = $Bot.Id, $using:Context, $Response } | Get-Seen | Should -Be 0, mine, free
    }

    It 'refer to the same objects as the caller has' {
        $bag = [Collections.Concurrent.ConcurrentBag[int]]::new()
        $null = New-BtAction { $bag.Add(1) } | Invoke-BtTree
        $bag | Should -Be 1
    }

    It 'include the arguments, by param() or as $args' {
        $(
            New-BtAction { param([int] $Size, $Unit = 'kb') $Context['Seen'] += "$($Size + 1)$Unit " } -ArgumentList '4'
            New-BtAction { $Context['Seen'] += & $args[1] $args[0] } -ArgumentList 3, { 2 * $args[0] }
        ) | Get-Seen | Should -Be '5kb 6'
    }

    It 'include the place of the script and the working folder' {
        $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive 'a [b]')).FullName
        Push-Location -LiteralPath $folder
        try { $action = New-BtAction { $Context.Seen = $PSScriptRoot, $PSCommandPath, $PWD.Path } }
        finally { Pop-Location }
        $action | Get-Seen | Should -Be $PSScriptRoot, $PSCommandPath, $folder
    }

    It 'include default parameter values and the strict mode' {
        Set-StrictMode -Off
        $PSDefaultParameterValues = @{ 'Join-String:Separator' = '+' }
        New-BtAction { $Context.Seen = 1, 2, $unset | Join-String } | Get-Seen | Should -BeLike '1+2*'
        Set-StrictMode -Version Latest
        (New-BtAction { $unset } | Invoke-BtTree).Error | Should -BeLike '*$unset*not been set*'
    }
}

Describe 'The commands that an action sees' {
    It 'include functions, filters and aliases, with what they call and read' {
        $unit = 'kb'
        function Format-Size($Size) { $Size | Add-Unit }
        filter Add-Unit { "$_$unit" }
        function script:Get-Factorial { param($N) $N -le 1 ? 1 : $N * (Get-Factorial ($N - 1)) }
        Set-Alias size Format-Size
        New-BtAction { $Context.Seen = size (Get-Factorial 4) } | Get-Seen | Should -Be 24kb
    }

    It 'include a function that is called by a name in a variable' {
        function Get-Answer { 42 }
        $name = 'Get-Answer'
        New-BtAction { $Context.Seen = & $name } | Get-Seen | Should -Be 42
    }

    It 'include a function given as the block itself' {
        function Set-Seen($Value) { $Context.Seen = $Value }
        New-BtAction ${function:Set-Seen} -ArgumentList 5 | Get-Seen | Should -Be 5
    }

    It 'may differ between two actions under one name' {
        $(
            & { function Get-Word { 'a' }; New-BtAction { $Context['Seen'] += Get-Word } }
            & { function Get-Word { 'b' }; New-BtAction { $Context['Seen'] += Get-Word } }
        ) | Get-Seen | Should -Be ab
    }

    It "include BotArmy's own" {
        New-BtAction { $Context.Seen = (New-BtAction { 'Done' } | Invoke-BtTree).Outcome } | Get-Seen | Should -Be Done
    }

    It "are refused if they are Pester's mocks" {
        Mock Remove-Item { }
        $action = New-BtAction { Remove-Item ./precious }
        { $action | Invoke-BtTree } | Should -Throw "*'Remove-Item' is mocked*-InSession*" -ErrorId 'InvalidOperation,*'
    }

    It 'are refused if they were mocked after the tree was built' {
        function Clear-Shop { $Context.Real = $true }
        $action = New-BtAction { Clear-Shop }
        Mock Get-Culture { }
        ($action | Invoke-BtTree).Context.Real | Should -BeTrue

        Mock Clear-Shop { }
        { $action | Start-BotArmy -Iterations 1 -Wait } | Should -Throw "*'Clear-Shop' is mocked*"
        ($action | Invoke-BtTree -InSession).Context.ContainsKey('Real') | Should -BeFalse
    }

    It 'are refused if they reach a mock inside their module, and only then' {
        Set-Content "$TestDrive/Till.psm1" 'function Send-Money { }; function Close-Till { Send-Money }
            function Open-Till { }; function Stop-Day { Close-Till }; Export-ModuleMember Open-Till, Stop-Day'
        Import-Module "$TestDrive/Till.psm1"
        Mock Send-Money { } -ModuleName Till

        { New-BtAction { Stop-Day } | Invoke-BtTree } | Should -Throw "*'Send-Money' is mocked in the module Till*"
        New-BtAction { Open-Till } | Assert-BtTree
        New-BtAction { Stop-Day } | Assert-BtTree -InSession
        Should -Invoke Send-Money -ModuleName Till -Times 1 -Exactly
    }

    It 'work in a block made from text' {
        $word = 'text'
        $text = 'using namespace System.IO; $Context.Seen = [Path]::GetFileName($word) # end'
        New-BtAction ([scriptblock]::Create($text)) | Get-Seen | Should -Be text
    }

    Context 'from modules' {
        BeforeAll {
            Set-Content $TestDrive/Base.psm1 'function Get-Base { 40 }'
            Set-Content $TestDrive/Shop.psm1 {
                $price = 2
                function Get-Hidden { (Get-Base) + $script:price }
                function Get-Price { Get-Hidden }
                function New-Inside { New-BtAction { $Context.Seen = Get-Hidden } }
                function New-Wrapped([scriptblock] $Script) { $word = 'module'; New-BtAction $Script }
                Export-ModuleMember Get-Price, New-*
            }
            Import-Module $TestDrive/Base.psm1, $TestDrive/Shop.psm1
        }

        AfterAll { Remove-Module Base, Shop, Made, Gone -ErrorAction Ignore }

        It 'include those of a module that is not on the module path, and of one that it leans on' {
            New-BtAction { $Context.Seen = Get-Price } | Get-Seen | Should -Be 42
        }

        It 'include private functions, for a block that the module defines' {
            New-Inside | Get-Seen | Should -Be 42
        }

        It "are the author's when a module's function makes the action" {
            $word = 'author'
            New-Wrapped { $Context.Seen = $word } | Get-Seen | Should -Be author
        }

        It 'include those of a module with no file' {
            New-Module Made { $word = 'module'; function Get-Word { $word } } | Import-Module
            $word = 'author'
            New-BtAction { $Context.Seen = (Get-Word), $word } | Get-Seen | Should -Be module, author
        }

        It 'keep the prefix that a module was imported with' {
            Import-Module $TestDrive/Base.psm1 -Prefix My
            New-BtAction { $Context.Seen = Get-MyBase } | Get-Seen | Should -Be 40
        }

        It 'refuse the run if a module can no longer be loaded' {
            Set-Content $TestDrive/Gone.psm1 'function Get-Gone { }'
            Import-Module $TestDrive/Gone.psm1
            $action = New-BtAction { Get-Gone }
            Remove-Item $TestDrive/Gone.psm1
            { $action | Invoke-BtTree } | Should -Throw '*cannot run*Gone.psm1*'
        }
    }
}

Describe 'Code among captured values' {
    It 'works as a script block in a variable, with what that block uses' {
        $factor = 3
        $scale = { param($Number) $Number * $factor }
        $action = New-BtAction { (& $scale 2) -eq 6 -and $using:scale -is [scriptblock] -and $scale.Invoke(1)[0] -eq 3 }
        ($action | Start-BotArmy -Count 8 -Iterations 50 -Wait 3> $null).Steps[0].Succeeded | Should -Be 400
    }

    It 'is refused with the cause as <Kind>' -ForEach @(
        @{ Kind = 'a block in a table'; Make = { @{ Steps = @(1, { 2 }) } }; Cause = 'holds a script block' }
        @{ Kind = 'an instance with methods'; Make = { [Tied]::new() }; Cause = 'class ?Tied?*NoRunspaceAffinity' }
        @{
            Kind  = 'a script method'
            Make  = { [pscustomobject] @{ A = 1 } | Add-Member ScriptMethod Go { 1 } -PassThru }
            Cause = "script member 'Go'"
        }
    ) {
        $value = & $Make
        $action = New-BtAction { $value }
        { $action | Start-BotArmy -Count 1 -Iterations 1 } |
            Should -Throw "`$value cannot be given to bots*$Cause*-InSession*" -ErrorId 'InvalidArgument,*'
    }

    It "is no obstacle when the action's own variable only shares the name" {
        $value = [Tied]::new()
        New-BtAction { $value = 1; $Context.Seen = $value } | Get-Seen | Should -Be 1
    }

    It 'works as an instance with no methods, or with no tie to a runspace' {
        $plain, $free = [Plain] @{ Size = 1 }, [Free]::new()
        New-BtAction { $Context.Seen = $plain.Size + $free.Answer() } | Get-Seen | Should -Be 43
    }

    It "works as the file's classes, enums and namespaces, from one action to the next" {
        $(
            New-BtAction { $Context.Box = [Tied] @{ Size = 4 } }
            New-BtAction { $Context.Seen = [StringBuilder]::new("$([Colour]::Green) $(([Tied] $Context.Box).Twice())") }
        ) | Get-Seen | Should -Be 'Green 8'
    }

    It 'works as a class from a dot-sourced file' {
        Set-Content $TestDrive/Types.ps1 'class Far { static [int] Answer() { return 42 } }'
        . $TestDrive/Types.ps1
        New-BtAction { $Context.Seen = [Far]::Answer() } | Get-Seen | Should -Be 42
    }
}

Describe 'What one call of an action sets' {
    It 'is gone at the next: <_>' -ForEach @(
        { $fresh = $null -eq $left; $left = 1; $fresh }
        { $fresh = $captured -eq 1; $captured++; $fresh }
        { $fresh = $null -eq $script:left; $script:left = 1; $fresh }
        { ($script:captured++) -eq 1 }
        { $fresh = $null -eq $global:left; $global:left = 1; $fresh }
        { $fresh = $captured -eq 1; $null = [int]::TryParse('5', [ref] $captured); $fresh }
        { $fresh = $null -eq $left; Set-Variable left 1 -Scope Global; $fresh }
        { $fresh = $null -eq $left; New-Variable left 1 -Scope Script; $fresh }
        { $fresh = $null -eq $left; New-Variable left 1 -Scope Global -Option Constant; $fresh }
        { $fresh = $ErrorActionPreference -ne 'Ignore'; $global:ErrorActionPreference = 'Ignore'; $fresh }
        { $fresh = -not (Test-Path function:Get-Left); function Get-Left { }; $fresh }
        { $fresh = $PWD.Path -eq $start; Set-Location ..; $fresh }
        { $fresh = $Error.Count -eq 0; try { throw 'x' } catch { }; $fresh }
    ) {
        Set-StrictMode -Off
        $script:captured, $start = 1, $PWD.Path
        (New-BtAction $_ | Invoke-BtTree -Iterations 3).Trace.Outcome | Should -Be Succeed, Succeed, Succeed
    }

    It 'is invisible to the next action, to other bots and to the caller' {
        Set-StrictMode -Off
        $tree = New-BtSequence {
            New-BtAction Look { $null -eq ($plain ?? $scoped ?? $everywhere) }
            New-BtAction Set { $plain = $script:scoped = $global:everywhere = 1 }
        }
        ($tree | Start-BotArmy -Count 6 -Iterations 3 -Wait 3> $null).Steps.Succeeded | Should -Be 18, 18
        $plain ?? $scoped ?? $everywhere | Should -BeNullOrEmpty
    }
}
