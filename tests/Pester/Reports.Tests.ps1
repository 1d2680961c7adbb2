BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $busy = New-BtSequence -Name Shop { New-BtAction Browse { $true }; New-BtWait 20ms }
    $result = $busy | Start-BotArmy -Count 2 -Iterations 15 -Threshold 'Browse: count == 30' -Wait

    function Send([BotArmy.BotArmyHandle] $Army, [string] $Route, [string] $Query, [string] $Method = 'Get') {
        $address = "$($Army.DashboardUri)".Replace('/?', "/$($Route)?$Query&")
        Invoke-WebRequest $address -Method $Method -SkipHttpErrorCheck -NoProxy
    }
}

Describe 'Export-BotResult' {
    It 'picks each format by its extension' {
        $result | Export-BotResult ('html', 'JSON', 'csv', 'md', 'xml').ForEach({ "$TestDrive/run.$_" })
        Get-Content "$TestDrive/run.html" -First 1 | Should -Be '<!doctype html>'
        (Get-Content "$TestDrive/run.JSON" -Raw | ConvertFrom-Json).summary.steps.count | Should -Be 2
        (Import-Csv "$TestDrive/run.csv" | Where-Object Name -EQ Browse | ForEach-Object Count) | Should -Be 30
        Get-Content "$TestDrive/run.md" -First 1 | Should -BeLike '*Passed*Shop*'
        ([xml] (Get-Content "$TestDrive/run.xml" -Raw)).testsuites.tests | Should -Be 2
    }

    It 'takes the result first, by name, or from the latest army' {
        Export-BotResult $result "$TestDrive/first.json"
        Export-BotResult -Result $result "$TestDrive/named.json"
        Export-BotResult -Path "$TestDrive/both.json" -Result $result
        Export-BotResult "$TestDrive/latest.json"
        ('first', 'named', 'both', 'latest').ForEach({ "$TestDrive/$_.json" }) | Import-BotResult |
            ForEach-Object GetSummary | Should -Be (@($result.GetSummary()) * 4)
    }

    It 'compares with a baseline given as a result or as a file' {
        $result | Export-BotResult "$TestDrive/base.json"
        foreach ($baseline in $result, "$TestDrive/base.json") {
            $result | Export-BotResult "$TestDrive/change.md" -Baseline $baseline
            Get-Content "$TestDrive/change.md" | Should -Contain '### Against the baseline: Same'
        }
    }

    It 'writes nothing under -WhatIf' {
        $result | Export-BotResult "$TestDrive/not.json" -WhatIf
        "$TestDrive/not.json" | Should -Not -Exist
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'an unknown extension'; Run = { $result | Export-BotResult "$TestDrive/a.pdf" }; Says = '*.html*' }
        @{ Case = 'two results'; Run = { $result, $result | Export-BotResult "$TestDrive/a.md" }; Says = '2 results*' }
        @{ Case = 'an empty pipeline'; Run = { @() | Export-BotResult "$TestDrive/a.md" }; Says = '*no result*' }
        @{ Case = 'a baseline that no format shows'; Says = 'Only .html and .md*'
            Run = { $result | Export-BotResult "$TestDrive/a.csv" -Baseline $result }
        }
    ) {
        $Run | Should -Throw $Says
    }
}

Describe 'Import-BotResult' {
    It 'gives a result that other cmdlets take' {
        $result | Export-BotResult "$TestDrive/run.json"
        $read = Get-Item "$TestDrive/run.json" | Import-BotResult
        $read | ConvertTo-Json -Depth 6 | Should -BeExactly ($result | ConvertTo-Json -Depth 6)
        (Compare-BotResult $read $result).Verdict | Should -Be Same
    }

    It 'reads a file that was saved again as UTF-16' {
        $result | Export-BotResult "$TestDrive/run.json"
        Get-Content "$TestDrive/run.json" -Raw | Set-Content "$TestDrive/wide.json" -Encoding unicode
        (Import-BotResult "$TestDrive/wide.json").GetSummary() | Should -Be $result.GetSummary()
    }

    It 'says that another file is no result' {
        $result | Export-BotResult "$TestDrive/run.csv"
        { Import-BotResult "$TestDrive/run.csv" } | Should -Throw '*is not a BotArmy result*' -ErrorId 'InvalidFile,*'
        { Import-BotResult "$TestDrive/none.json" } | Should -Throw -ErrorId 'FileNotFound,*'
    }
}

Describe 'Start-BotArmy -ResultPath' {
    It 'has saved the final result when the army is seen to end' {
        $army = $busy | Start-BotArmy -Count 1 -ResultPath "$TestDrive/kept.json", "$TestDrive/kept.xml"
        Wait-Until { (Get-BotResult $army).Steps }
        $final = Stop-BotArmy $army
        $read = Import-BotResult "$TestDrive/kept.json"
        $read.IsComplete | Should -BeTrue
        $read.GetSummary() | Should -Be $final.GetSummary()
        ([xml] (Get-Content "$TestDrive/kept.xml" -Raw)).testsuites.failures | Should -Be 0
    }

    It 'refuses a path that cannot be written before any army starts' {
        $before = Get-BotArmy | ForEach-Object Id
        { $busy | Start-BotArmy -Count 1 -ResultPath "$TestDrive/missing/run.json" } | Should -Throw '*does not exist*'
        Get-BotArmy | ForEach-Object Id | Should -Be $before
    }

    It 'warns, and keeps the result, when the last save fails' {
        $folder = New-Item "$TestDrive/going" -ItemType Directory
        $army = $busy | Start-BotArmy -Count 1 -ResultPath "$folder/run.json"
        Wait-Until { (Test-Path "$folder/run.json") -and (Get-BotResult $army).Iteration.Count }
        Move-Item $folder "$TestDrive/gone"
        $final = $army | Stop-BotArmy -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*Could not save the result*at the end of the run*'
        $final.Passed | Should -BeTrue
        $final.Iteration.Count | Should -BeGreaterThan 0
    }

    It 'leaves a readable result, marked incomplete, when the process is killed' {
        $path = "$TestDrive/killed.json"
        $script = 'Import-Module $args[0]
            New-BtWait 20ms | Start-BotArmy -Count 3 -Duration 2m -ResultPath $args[1] -Wait'
        $child = Start-Program (@(Get-PwshCommand) + '-CommandWithArgs', $script, $ModulePath, $path)
        try { Wait-Until { (Test-Path $path) -and (Import-BotResult $path).Iteration.Count } }
        finally { $child.Process.Kill($true) }
        $read = Import-BotResult $path
        $read.IsComplete | Should -BeFalse
        $read.BotsStarted | Should -Be 3
    }
}

Describe 'The dashboard' {
    It 'prints its address, changes the count, stops the army, and then still serves the result' {
        $army = $busy | Start-BotArmy -Count 2 -Duration 2m -Dashboard -InformationVariable printed 6> $null
        "$printed" | Should -Be "Dashboard of Shop: $($army.DashboardUri)"
        (Send $army count 'count=5' Post).StatusCode | Should -Be 200
        $army.TargetCount | Should -Be 5
        (Send $army stop -Method Post).StatusCode | Should -Be 200
        $final = $army | Wait-BotArmy
        (Send $army result.json).Content | Set-Content "$TestDrive/served.json"
        (Import-BotResult "$TestDrive/served.json").GetSummary() | Should -Be $final.GetSummary()
    }

    It 'is served once for an army that was started without it' {
        $army = $busy | Start-BotArmy -Count 1 -Iterations 1
        $army.DashboardUri | Should -BeNullOrEmpty
        $address = ($army | Show-BotDashboard -PassThru 6> $null).DashboardUri
        $army | Show-BotDashboard 6>&1 | Should -Be "Dashboard of Shop: $address"
        (Send $army).Content | Should -BeLike '<!doctype html>*'
    }

    It "refuses a running army's port before the run, and takes over that of one that has ended" {
        $first = $busy | Start-BotArmy -Count 1 -Duration 2m -Dashboard 6> $null
        $port = $first.DashboardUri.Port
        { $busy | Start-BotArmy -Count 1 -DashboardPort $port } | Should -Throw "*cannot listen on port $port*"
        @(Get-BotArmy | Where-Object State -NE Completed).Count | Should -Be 1
        $null = $first | Stop-BotArmy
        $second = $busy | Start-BotArmy -Count 1 -Iterations 1 -DashboardPort $port 6> $null
        $first.DashboardUri | Should -BeNullOrEmpty
        (Send $second metrics).Content | Should -BeLike '*botarmy_bots{army="Shop"}*'
    }

    It 'is closed for all but the latest armies that have ended' {
        $armies = 1..8 | ForEach-Object {
            $busy | Start-BotArmy -Count 1 -Iterations 1 -Dashboard -OutVariable army 6> $null
            $null = $army | Wait-BotArmy
        }
        $armies.Where({ $_.DashboardUri }).Id | Should -Be $armies[2..7].Id
    }
}

Describe 'Watch-BotArmy' {
    It 'returns the result, and draws no screen into redirected output' {
        $run = Invoke-Pwsh {
            Import-Module $args[0]
            (New-BtWait 50ms | Start-BotArmy -Count 2 -Iterations 3 | Watch-BotArmy).Iteration.Count
        } $ModulePath
        $run.Output | Should -Match '(?m)^6$'
        $run.Output | Should -Not -Match "`e"
    }
}

Describe 'Start-BotArmy -OtlpEndpoint' {
    It 'is the only thing that loads OpenTelemetry' {
        $run = Invoke-Pwsh {
            function Test-Loaded { [bool] ([AppDomain]::CurrentDomain.GetAssemblies().FullName -like 'OpenTelemetry*') }
            Import-Module $args[0]
            $army = New-BtWait 1ms | Start-BotArmy -Count 1 -Iterations 1 -Dashboard -ResultPath $args[1] 6> $null
            $null = $army | Wait-BotArmy
            $null = Invoke-WebRequest "$($army.DashboardUri)".Replace('/?', '/metrics?') -NoProxy
            Test-Loaded
            # The dashboard stands in for a collector that refuses what it is sent.
            $endpoint = "http://127.0.0.1:$($army.DashboardUri.Port)"
            (New-BtWait 1ms | Start-BotArmy -Count 1 -Iterations 1 -OtlpEndpoint $endpoint -Wait 3> $null).Warnings[-1]
            Test-Loaded
        } $ModulePath, "$TestDrive/lazy.html"
        $run.Output | Should -Match '(?s)^False.*Could not export metrics to .*/v1/metrics .*did not take them.*True$'
    }

    It 'refuses an address that is not HTTP' {
        { $busy | Start-BotArmy -Count 1 -OtlpEndpoint localhost:4318 } | Should -Throw '*http://localhost:4318*'
    }
}
