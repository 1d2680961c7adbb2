# Importing recordings in which every response gives ids and tokens, and every request sends some back. Each figure is
# from a fresh console.
Import-Module "$PSScriptRoot/Harness.psm1"
Import-Module "$PSScriptRoot/../Tools/Processes.psm1"

function Write-Recording([string] $Path, [int] $Entries, [int] $Items) {
    $file = [IO.StreamWriter]::new($Path)
    $file.Write('{"log":{"entries":[')
    $token = 'none'
    foreach ($number in 1..$Entries) {
        $sent, $token = $token, (New-Guid).ToString('N')
        $list = (1..$Items).ForEach({ "{`"id`":$($number + $_),`"name`":`"Album $_`",`"tag`":`"$token$_`"}" }) -join ','
        $entry = @{
            startedDateTime = [datetime]::new(2024, 5, 1).AddSeconds($number).ToString('o')
            request         = @{
                method   = 'POST'
                url      = "http://shop.test/albums/$number/photos?userId=$($number % 50)"
                headers  = , @{ name = 'X-Csrf-Token'; value = $sent }
                postData = @{ mimeType = 'application/json'; text = "{`"tag`":`"${sent}1`",`"ref`":`"$(New-Guid)`"}" }
            }
            response        = @{
                status  = 200
                content = @{ mimeType = 'application/json'; text = "{`"token`":`"$token`",`"albums`":[$list]}" }
            }
        }
        $file.Write(($entry | ConvertTo-Json -Depth 4 -Compress) + ',')
    }
    $file.Write(']}}')
    $file.Dispose()
}

$measure = {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $null = Import-BotHar $args[0] -AsScript -WarningAction Ignore
    [ordered] @{ Seconds = $clock.Elapsed.TotalSeconds; PeakMB = (Get-Process -Id $PID).PeakWorkingSet64 / 1mb }
}

# The heap that .NET allows itself in a container of 512 MB.
$capped = @{ DOTNET_GCHeapHardLimit = '{0:X}' -f 384mb }
$entries = $Bench.Quick ? 20 : 2000
$small, $dense, $large = (New-TemporaryFile), (New-TemporaryFile), (New-TemporaryFile)

try {
    Write-Recording $small ($entries / 10) 50
    Write-Recording $dense $entries 50
    Write-Recording $large $entries 600
    $size = [Math]::Round((Get-Item $large).Length / 1mb)
    Compare-Contender "Importing $($entries / 10) entries, $entries, and $entries in $size MB" ([ordered] @{
            Small = { Measure-Script $measure $small.FullName -In Pwsh }
            Dense = { Measure-Script $measure $dense.FullName -In Pwsh }
            Large = { Use-Environment $capped { Measure-Script $measure $large.FullName -In Pwsh } }
        }) @(
        @{ Of = 'Dense: Seconds'; To = 'Small: Seconds'; AtMost = 12 }
        @{ Of = 'Large: PeakMB'; AtMost = 512 }
    )
}
finally { Remove-Item -LiteralPath $small, $dense, $large }

exit (Complete-Benchmark)
