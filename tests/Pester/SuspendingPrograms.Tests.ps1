# The generated programs of BotArmy.Scripting.Tests, here on real workers and with real requests.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $usings = "$TestDrive/Usings.cs"
    Set-Content $usings 'global using System; global using System.Collections.Generic; global using System.Linq;'
    $sources = Get-ChildItem "$PSScriptRoot/../BotArmy.Scripting.Tests/Suspending/Generating"
    Add-Type -LiteralPath ($sources.FullName + $usings)
    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')

    $compare = {
        param($ModulePath, $url, $seeds)
        Import-Module $ModulePath
        function Add-Note {
            param([Parameter(Position = 0, ValueFromPipeline)] $Value, [switch] $PassThru)
            process {
                $Context.Log += "$([BotArmy.Scripting.Tests.Suspending.Generating.ValueText]::Of($Value));"
                $logs["$($Context.Tree) $($Bot.Id)"] = $Context.Log
                if ($PassThru) { $Value }
            }
        }
        function Get-Reply {
            [CmdletBinding()]
            param($Key, [int] $Count = 1, [switch] $AsArray, [switch] $Warn, [switch] $Fail)
            Add-Note $Key
            $path = $Fail ? 'status/503' : "echo?n=$(++$Context.Sent * 7 % 4)"
            $reply = [int] (Invoke-RestMethod "$url/$path").query.n
            if ($Warn) { Write-Error refused } elseif ($AsArray) { , (0, $reply) } else { @($reply) * $Count }
        }
        function Get-Task($Key, [switch] $Fail) {
            Add-Note $Key
            $Fail ? [IO.File]::ReadAllTextAsync('/no/such/file') : [Threading.Tasks.Task]::Delay(1)
        }
        Set-Alias reply Get-Reply

        foreach ($blocks in $false, $true) {
            $logs = [Collections.Concurrent.ConcurrentDictionary[string, string]]::new()
            $trees = foreach ($seed in $seeds) {
                $program = [BotArmy.Scripting.Tests.Suspending.Generating.ProgramGenerator]::Make($seed)
                $block = . ([scriptblock]::Create($program.Replace('Start-Sleep 1', 'Start-Sleep -Milliseconds 1')))
                New-BtAction "Program $seed" $block -NoSuspend:$blocks
            }
            $result = $trees | Start-BotArmy -Count (3 * $seeds.Count) -Iterations 1 -Wait 3> $null 6> $null
            $lines = $logs.GetEnumerator().ForEach({ "$($_.Key): $($_.Value)" }) +
                $result.Steps.ForEach({ "$($_.Name): $($_.Succeeded) of $($_.Count)" }) +
                $result.Errors.ForEach({ "$($_.Step): $($_.Count) times $($_.Message)" })
            , @($lines | Sort-Object)
        }
    }
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'Generated programs' {
    It 'do the same suspending, with their bots interleaved, as with -NoSuspend' {
        $seeds = Invoke-Expression ($env:BOTARMY_PROGRAMS ?? '1001..1030')
        $shell = [powershell]::Create().AddScript($compare).AddParameters(@($ModulePath, $url, $seeds))
        try { $suspending, $blocking = $shell.Invoke() } finally { $shell.Dispose() }

        $blocking.Count | Should -BeGreaterThan (3 * $seeds.Count)
        Compare-Object $suspending $blocking | Format-List | Out-String | Should -BeNullOrEmpty
    }
}
