BeforeDiscovery { $hasNginx = [bool] (Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Nginx.psm1)
    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')
    $q = @{ Count = 2; Iterations = 5; BaseUri = $url; Wait = $true; WarningAction = 'Ignore' }
    $result = New-BtSequence -Name Visit {
        New-BtRequest /delay/30 -Name Browse
        New-BtRequest '/status/{{Code}}' -Name Order -ExpectStatus 201, 429
    } | Start-BotArmy @q -OnStart { $Context.Code = $Bot.Id ? 429 : 201 }
    $browse, $order = $result.Steps.Where({ $_.Kind -eq 'Request' })
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'The details of a request step' {
    It 'count connections once, and each status' {
        $browse.Phases.Dns.Count, $browse.Phases.Connect.Count, $browse.Phases.Tls.Count | Should -Be 2, 2, 0
        $browse.Phases.FirstByte.Count, $order.Phases.Connect.Count | Should -Be 10, 0
        $browse.Phases.FirstByte.Min | Should -BeGreaterThan 20
        $order.Statuses[201], $order.Statuses['429'], $result.Requests.Statuses[200] | Should -Be 5, 5, 10
        $result.Iteration.Phases | Should -BeNullOrEmpty
        ($order | ConvertTo-Json -Depth 3 | ConvertFrom-Json).Statuses.'429' | Should -Be 5
    }

    # Bots share the web cmdlets' connections, so with two a request may end before the one that it opens is ready.
    It 'equal the log of nginx, for <Way>' -Skip:(-not $hasNginx) -ForEach @(
        @{ Way = 'a node'; Bots = 2; Tree = { New-BtRequest /a -Body ('x' * 500) } }
        @{ Way = '$Bot.Http'; Bots = 2; Tree = { New-BtAction { $Bot.Http.Get('/a') } } }
        @{ Way = 'a plain web call'; Bots = 1; Tree = { New-BtAction { Invoke-RestMethod $site/a } } }
        @{ Way = 'a web session'; Bots = 1
            Tree = { New-BtAction { Invoke-WebRequest $site/a -Form @{ a = 1 } -Method Post -SessionVariable s } } }
    ) {
        Use-Nginx -Directives 'access_log access.log sizes;' {
            param($site, $folder)
            $requests = (& $Tree | Start-BotArmy -Count $Bots -Iterations (6 / $Bots) -BaseUri $site -Wait).Requests
            Wait-Until { [IO.File]::ReadAllLines("$folder/access.log").Count -eq 6 }
            $log = (Get-Content "$folder/access.log") -replace '-', 0 |
                ConvertFrom-Csv -Delimiter ' ' -Header Connection, Head, Out, Body
            $head, $out, $body = $log | Measure-Object Head, Out, Body -Sum | ForEach-Object Sum

            $requests.BytesSent, $requests.BytesReceived | Should -Be ($head + $body), $out
            $requests.Phases.Connect.Count | Should -Be @($log.Connection | Sort-Object -Unique).Count
            $requests.Phases.FirstByte.Count, $requests.Phases.Download.Count, $requests.Statuses[200] |
                Should -Be 6, 6, 6
        }
    }

    It 'have the status of a web call that <Case>' -ForEach @(
        @{ Case = 'is redirected'; Status = 200; Call = { Invoke-WebRequest $url/ } }
        @{ Case = 'throws'; Status = 503; Call = { try { Invoke-RestMethod $url/status/503 } catch { } } }
        @{ Case = 'holds a worker'; Status = 200
            Call = { Invoke-RestMethod $url/ping -OutFile $TestDrive/$($Bot.Id) } }
    ) {
        $statuses = (New-BtAction $Call | Start-BotArmy @q).Requests.Statuses
        $statuses.Count, $statuses[$Status] | Should -Be 1, 10
    }

    It 'are in the metrics for Prometheus' {
        $army = New-BtRequest /status/429 -Name Order | Start-BotArmy -Iterations 3 -BaseUri $url -Dashboard 6> $null
        $sent = (Wait-BotArmy $army).Requests.BytesSent
        $lines = (Invoke-RestMethod "$($army.DashboardUri)".Replace('/?', '/metrics?')) -split "`n"

        $lines | Should -Contain 'botarmy_responses_total{army="Order",step="Order",status="429"} 3'
        $lines | Should -Contain "botarmy_sent_bytes_total{army=`"Order`",step=`"Order`"} $sent"
        $lines | Should -Contain 'botarmy_phase_duration_seconds_count{army="Order",step="Order",phase="Connect"} 1'
    }

    It 'are in each export, and come back from the file' {
        $result | Export-BotResult "$TestDrive/r.json", "$TestDrive/r.csv", "$TestDrive/r.md"
        $read = (Import-BotResult "$TestDrive/r.json").Requests
        $row = Import-Csv "$TestDrive/r.csv" | Where-Object Name -EQ Order

        ConvertTo-Json $read -Depth 3 | Should -Be (ConvertTo-Json $result.Requests -Depth 3)
        (Get-Content "$TestDrive/r.json" | ConvertFrom-Json).summary.requests.phases.firstByte.count | Should -Be 20
        $row.Statuses, $row.FirstByteCount, $row.TlsP95, $row.BytesSent |
            Should -Be '201: 5, 429: 5', 10, '', $order.BytesSent
        Get-Content "$TestDrive/r.md" -Raw | Should -Match 'Order.*201: 5, 429: 5'
        $result.GetSummary() | Should -Match 'Request time: \d+% connecting, \d+% to the first byte'
    }
}

Describe 'A threshold on details' {
    It '<Rule> <Verdict>' -ForEach @(
        @{ Rule = 'Browse: firstbyte.min > 20ms'; Verdict = 'holds' }
        @{ Rule = 'Browse: FirstByte.p99.9 < 20ms'; Verdict = 'fails: was *ms' }
        @{ Rule = 'connect.count == 2'; Verdict = 'holds' }
        @{ Rule = 'tls.count == 0'; Verdict = 'holds' }
        @{ Rule = 'tls.p95 < 1s'; Verdict = 'fails: no data: no request completed the phase Tls' }
        @{ Rule = 'Order: status.429 < 1%'; Verdict = 'fails: was 50%' }
        @{ Rule = 'status.4xx == 25%'; Verdict = 'holds' }
        @{ Rule = '*: status.500 == 0'; Verdict = 'holds' }
        @{ Rule = 'bytesreceived < 1KB'; Verdict = 'fails: was *' }
        @{ Rule = 'bytessent > 1KB'; Verdict = 'holds' }
        @{ Rule = 'Visit: status.500 == 0'; Verdict = "fails: no data: 'Visit' is no request*" }
    ) {
        $said = try { $result | Assert-BotResult -Threshold $Rule; 'holds' }
        catch { "$_" -replace "(?s).*$([regex]::Escape($Rule)): ([^\r\n]*?)\.?(\r?\n.*)?$", 'fails: $1' }
        $said | Should -BeLike $Verdict
    }

    It 'refuses <Rule>' -ForEach @(
        @{ Rule = 'ttfb.p95 < 1s'; Text = "*Did you mean 'firstbyte.p95'*" }
        @{ Rule = 'firstbyte < 1s'; Text = "*as in 'firstbyte.p95'*" }
        @{ Rule = 'dns.failures < 1'; Text = '*A phase takes*' }
        @{ Rule = 'status.42 < 1'; Text = '*takes a code or a class*' }
    ) {
        { New-BtRequest /ping | Start-BotArmy @q -Threshold $Rule } | Should -Throw $Text
    }

    It 'on a status excuses no failure' {
        (New-BtRequest /status/500 | Start-BotArmy @q -Threshold 'status.429 == 0').Reasons | Should -BeLike '100% of*'
    }
}
