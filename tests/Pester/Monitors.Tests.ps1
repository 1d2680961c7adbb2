BeforeDiscovery { $hasNginx = [bool] (Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore) }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Nginx.psm1)
    $demo = Start-BotDemoServer
    $url = "$($demo.Uri)".TrimEnd('/')
    $tree = New-BtSequence { New-BtRequest $url/ping; New-BtWait 20ms }

    # Runs until each of the named gauges has so many values.
    function Measure-Target([Collections.IDictionary] $Monitor, [string[]] $Until, [int] $Count = 1) {
        $army = $tree | Start-BotArmy -Monitor $Monitor @args 3> $null
        try {
            $isSampled = { $_.Name -in $Until -and $_.Count -ge $Count }
            Wait-Until { (Get-BotResult $army).Metrics.Where($isSampled).Count -eq $Until.Count }
        }
        finally { Stop-BotArmy $army 3> $null }
    }
    function Get-Gauge($Result, [string] $Name) { $Result.Metrics.Where({ $_.Name -eq $Name })[0] }
}

AfterAll { $demo | Stop-BotDemoServer }

Describe 'Start-BotArmy -Monitor' {
    It 'samples scripts into gauges, counts none of their requests, and keeps them in the timeline' {
        function Get-Served { (Invoke-RestMethod $url/control/counts).total }
        $runspaces = @(Get-Runspace).Count
        $monitor = @{
            Served  = { Get-Served }
            Counter = { [pscustomobject] @{ CounterSamples = @([pscustomobject] @{ CookedValue = 2.5 }) } }
            Text    = { 'noise'; ' 12 ' }
        }
        $result = Measure-Target $monitor Served, Counter, Text 3 -Threshold 'Counter: max < 2'
        $result | Export-BotResult "$TestDrive/r.json"

        $result.Warnings -match 'monitor' | Should -BeNullOrEmpty
        $result.Steps.Name | Should -Be "GET $url/ping"
        (Get-Gauge $result Served).Value | Should -BeGreaterThan (Get-Gauge $result Served).Min
        (Get-Gauge $result Text).Kind, (Get-Gauge $result Text).Value | Should -Be Gauge, 12
        $result.Reasons | Should -Be 'Counter: max < 2: was 2.5'
        ((Import-BotResult "$TestDrive/r.json").Timeline.Gauges.Counter -eq 2.5).Count | Should -BeGreaterThan 0
        Wait-Until { @(Get-Runspace).Count -le $runspaces }
    }

    It 'may have a name like that of a step, and gives even a short run a value' {
        $run = @{ Iterations = 1; Monitor = @{ Orders = { 3 } }; Threshold = 'Orders: max == 3'; Wait = $true }
        (New-BtRequest $url/ping -Name Order | Start-BotArmy @run).Reasons | Should -BeNullOrEmpty
    }

    It 'only warns of one that fails, and tries it again' {
        $tries = [Collections.Concurrent.ConcurrentBag[int]]::new()
        $result = Measure-Target -Until Late -Monitor @{
            Late    = { $tries.Add(1); if ($tries.Count -eq 1) { throw 'not yet' }; 7 }
            Writes  = { Write-Error broken; 1 }
            Silent  = { }
            Wrong   = { Get-Date }
            Hangs   = { Start-Sleep 600 }
            Missing = "$url/status/404"
        }

        $result.Passed | Should -BeTrue
        $result.Metrics.Name | Should -Be Late
        $warnings = $result.Warnings -match 'monitor' | Sort-Object
        $warnings.Count | Should -Be 6
        $warnings -join "`n" | Should -BeLike (
            "*'Hangs' *value*'Late' failed: not yet*'Missing' failed: *404*'Silent' gave nothing*" +
            "'Writes' failed: broken*'Wrong' gave a DateTime*")
    }

    It 'reads series of a Prometheus page' -Skip:(-not $hasNginx) {
        Set-Content "$TestDrive/metrics" @'
# TYPE load gauge
load15 99
load 1.5e0 1700000000000
hits{code="200",path="a \"b\" } 7"} 10
hits{path="/",code="200",} 20
hits{code="500"} 3
'@
        Set-Content "$TestDrive/number" 42
        Use-Nginx -Directives "location /f/ { alias $TestDrive/; }" {
            param($site)
            $monitor = @{
                load = "$site/f/metrics"; All = "$site/f/metrics#hits"
                Good = [uri] "$site/f/metrics#hits{code=`"200`"}"
                Rate = "$site/f/metrics#rate(hits)"; Bare = "$site/f/number"; Typo = "$site/f/metrics#hit"
            }
            $result = Measure-Target $monitor load, All, Good, Rate, Bare

            $result.Metrics.ForEach({ "$($_.Name) $($_.Value)" }) |
                Should -Be 'All 33', 'Bare 42', 'Good 30', 'Rate 0', 'load 1.5'
            $result.Warnings -match 'monitor' | Should -BeLike "*'Typo' failed: Its page has no series hit.*"
        }
    }

    It 'refuses <Value> before any bot starts' -ForEach @(
        @{ Value = 5; Text = "*'Cpu' needs a script block, or an address*" }
        @{ Value = 'http://localhost/metrics#a{b=c}'; Text = "*'Cpu' cannot read the series*" }
    ) {
        { $tree | Start-BotArmy -Iterations 1 -Wait -Monitor @{ Cpu = $Value } } | Should -Throw $Text
    }
}
