# Requests a second from one core, where the reply is 10 KB of JSON and the test looks into it.
Import-Module "$PSScriptRoot/Harness.psm1"

$load = {
    param([string] $Uri, [string] $Way)

    $tree = switch ($Way) {
        Nothing { New-BtRequest /list }
        Extract { New-BtRequest /list -Extract @{ Next = '$.next' } }
        Check { New-BtRequest /list -Check { $Response.Json.next -eq 'abc' } }
        Script { New-BtAction Get { if ((Invoke-BotRequest /list).Json.items[3].id -ne 3) { throw 'Wrong' } } }
        Web { New-BtAction Get { if ((Invoke-RestMethod $Uri/list).items[3].id -ne 3) { throw 'Wrong' } } }
    }
    $run = @{ Count = $Bench.Connections; Duration = $Bench.Duration; BaseUri = $Uri }
    Get-SettledRate ($tree | Start-BotArmy @run -Wait 3> $null 6> $null)
}

$items = foreach ($id in 0..99) {
    [ordered] @{
        id = $id; name = "Album number $id"; price = $id + 0.5; open = $true
        tags = 'beach', 'summer'; owner = "user$id"
    }
}
$json = [ordered] @{ items = $items; next = 'abc' } | ConvertTo-Json -Depth 3 -Compress
# A word of nginx's configuration holds 4 KB at most.
$parts = [regex]::Matches($json, '.{1,3000}').Value
$sets = 0..3 | ForEach-Object { "set `$p$_ '$($parts[$_])';" }
$directives = "location = /list { $sets return 200 `$p0`$p1`$p2`$p3; }"

Use-Target -Directives $directives {
    param([string] $Uri)

    Compare-Contender "$($json.Length) bytes of JSON, in requests a second" -Contender ([ordered] @{
            'No look at the body' = { Measure-Script $load $Uri, Nothing }
            '-Extract'            = { Measure-Script $load $Uri, Extract }
            'Locust'              = { Measure-Locust $Uri Reader }
            '-Check'              = { Measure-Script $load $Uri, Check }
            'Invoke-BotRequest'   = { Measure-Script $load $Uri, Script }
            'Invoke-RestMethod'   = { Measure-Script $load $Uri, Web }
        }) -Goal @(
        @{ Of = '-Extract'; To = 'Locust'; AtLeast = 4 }
        @{ Of = '-Check'; To = 'Locust'; AtLeast = 2.5 }
        @{ Of = 'Invoke-BotRequest'; To = 'Locust'; AtLeast = 2.5 }
        @{ Of = 'Invoke-RestMethod'; To = 'Locust'; AtLeast = 1 }
    )
}

exit (Complete-Benchmark)
