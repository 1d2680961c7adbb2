# Requests a second from one core against nginx, with a reply of a few bytes: what a request itself costs.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [string] $Version)

    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri; HttpVersion = $Version }
    $result = New-BtRequest / | Start-BotArmy @run -SkipCertificateCheck -Wait 3> $null 6> $null
    [ordered] @{ Steady = Get-SettledRate $result; 'First second' = $result.Timeline[0].Requests.Rate }
}

Use-Target {
    param([string] $Uri)

    Compare-Contender 'HTTP/1.1, in requests a second' -Contender ([ordered] @{
            wrk     = { Measure-Wrk $Uri }
            Program = { Measure-Script $load $Uri, '1.1' }
            pwsh    = { Measure-Script $load $Uri, '1.1' -In Pwsh }
            hey     = { Measure-Hey $Uri }
        }) -Goal @(
        @{ Of = 'Program: Steady'; To = 'wrk'; AtLeast = 1 }
        @{ Of = 'Program: Steady'; To = 'hey'; AtLeast = 1.5 }
        @{ Of = 'pwsh: Steady'; To = 'wrk'; AtLeast = 0.7 }
        @{ Of = 'Program: First second'; To = 'Program: Steady'; AtLeast = 0.7 }
    )
}

Use-Target -Listen ssl {
    param([string] $Uri)

    Compare-Contender 'HTTP/1.1 over TLS, in requests a second' -Contender ([ordered] @{
            wrk     = { Measure-Wrk $Uri.Replace('localhost', '127.0.0.1') }
            Program = { Measure-Script $load $Uri, '1.1' }
        }) -Goal @{ Of = 'Program: Steady'; To = 'wrk'; AtLeast = 1 }
}

Use-Target -Listen 'ssl http2' {
    param([string] $Uri)

    Compare-Contender 'HTTP/2 over TLS, in requests a second' -Contender ([ordered] @{
            h2load  = { Measure-H2load $Uri.Replace('localhost', '127.0.0.1') }
            Program = { Measure-Script $load $Uri, '2' }
        }) -Goal @{ Of = 'Program: Steady'; To = 'h2load'; AtLeast = 0.5 }
}

exit (Complete-Benchmark)
