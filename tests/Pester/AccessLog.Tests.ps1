BeforeDiscovery { $hasNginx = Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Nginx.psm1)

    # Each transition's share of those that leave its page, counted here with none of the importer's code.
    function Get-Share([string[]] $Line) {
        $last, $leaving, $taken = @{}, @{}, @{}
        foreach ($each in $Line) {
            $fields = $each.Split('"')
            $page, $visitor = ($fields[1].Split(' ')[1] -replace '\d+', 'N'), $fields[5]
            $from = $last[$visitor] ?? 'start'
            $leaving[$from]++
            $taken["$from $page"]++
            $last[$visitor] = $page
        }
        foreach ($pair in @($taken.Keys)) { $taken[$pair] = 100 * $taken[$pair] / $leaving[$pair.Split(' ')[0]] }
        $taken
    }
}

Describe 'Import-BotAccessLog' {
    It 'makes a graph that survives GraphML, sends text as text, and sends a POST only by an action' {
        'GET /echo?a={{Id}}&b=$(1)+%E2%80%99&{{Id}}=7', 'POST /echo' |
            ForEach-Object { "203.0.113.9 - - [01/May/2024:12:00:00 +0000] `"$_ HTTP/1.1`" 200 5" } |
            Set-Content "$TestDrive/a.log"
        Get-Item "$TestDrive/a.log" | Import-BotAccessLog | Export-BotGraph -Path "$TestDrive/a.graphml" 3>$null
        Get-Content "$TestDrive/a.graphml" -Raw | Should -Not -Match '203\.0'
        $graph, $server = (Import-BotGraph "$TestDrive/a.graphml"), (Start-BotDemoServer)
        try {
            $alone = $graph | New-BtWalk 3>$null | Invoke-BtTree -BaseUri $server.Uri 3>$null
            $walk = $graph | New-BtWalk -Action @{ 'POST /echo' = New-BtRequest /echo -Body hello }
            $helped = $walk | Invoke-BtTree -BaseUri $server.Uri
        }
        finally { $server | Stop-BotDemoServer }

        $seen = $alone.Trace.Response.Json
        $seen.method, $seen.query.a, $seen.query.b, $seen.query.'{{Id}}' | Should -Be GET, '{{Id}}', "`$(1) `u{2019}", 7
        $helped.Trace.Response.Json.method | Should -Be GET, POST
    }

    It 'refuses a missing file and another kind of file' {
        { Import-BotAccessLog "$TestDrive/none.log" } | Should -Throw -ErrorId 'FileNotFound,*'
        { Import-BotAccessLog $ModulePath } | Should -Throw '*is not an access log*' -ErrorId 'InvalidFile,*'
    }

    It 'learns from nginx a walk whose every share is within 3 points of the first run' -Skip:(-not $hasNginx) {
        $known = New-BtSequence {
            New-BtRequest /
            New-BtRepeat -Count 3 {
                New-BtRandom -Weight 5, 3, 2 {
                    New-BtRequest '/albums/{{Id}}'
                    New-BtRequest '/search?q=sea'
                    New-BtRequest /about
                }
            }
        }
        # All bots have one address, so each visit has a user agent of its own.
        $arrive = New-BtAction { $Bot.Http.Headers['User-Agent'] = "$([guid]::NewGuid())" }

        Use-Nginx -Directives 'access_log access.log;' {
            param($url, $folder)
            $run = @{ Count = 25; Iterations = 240; BaseUri = $url; Seed = 1; Wait = $true }
            (New-BtSequence $arrive, $known | Start-BotArmy @run).Errors | Should -BeNullOrEmpty
            $first = Get-Share ([IO.File]::ReadAllLines("$folder/access.log"))
            $graph = Import-BotAccessLog "$folder/access.log"
            Clear-Content "$folder/access.log"

            # A log's clock ticks in seconds, so the few pauses that it shows here are not the bots'.
            $graph.Edges | ForEach-Object { $_.Data.Remove('think') }
            (New-BtSequence $arrive, (New-BtWalk $graph) | Start-BotArmy @run).Errors | Should -BeNullOrEmpty
            $second = Get-Share ([IO.File]::ReadAllLines("$folder/access.log"))

            $first.Count | Should -Be 13
            $second.Keys | Sort-Object | Should -Be ($first.Keys | Sort-Object)
            foreach ($pair in $first.Keys) {
                [Math]::Abs($first[$pair] - $second[$pair]) | Should -BeLessThan 3 -Because $pair
            }
        }
    }
}

Describe 'The options of Import-BotAccessLog' {
    It 'keeps static files if asked, and ends a visit at -IdleGap' {
        $path = Join-Path $TestDrive options.log
        Set-Content -LiteralPath $path @(
            '10.0.0.1 - - [01/May/2024:12:00:00 +0000] "GET /home HTTP/1.1" 200 1'
            '10.0.0.1 - - [01/May/2024:12:00:01 +0000] "GET /site.css HTTP/1.1" 200 1'
            '10.0.0.1 - - [01/May/2024:12:00:30 +0000] "GET /cart HTTP/1.1" 200 1')
        function Get-Way {
            (Import-BotAccessLog $path @args -WarningAction Ignore).Edges.ForEach({ "$($_.From)>$($_.To)" })
        }

        Get-Way | Should -Contain 'GET /home>GET /cart'
        Get-Way -IdleGap 10s | Should -Not -Contain 'GET /home>GET /cart'
        (Get-Way -IncludeStatic) -match 'css' | Should -Not -BeNullOrEmpty
    }
}
