# Bots call a gRPC service from its .proto file: once with one message, and once with a stream of them.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$server = Start-BotDemoServer
$proto = Join-Path ([IO.Directory]::CreateTempSubdirectory().FullName) echo.proto
try {
    $url = "$($server.Uri)".TrimEnd('/')
    Invoke-WebRequest "$url/echo.proto" -OutFile $proto

    $caller = New-BtSequence {
        New-BtGrpc Echo/Say @{ text = '{{$fake.sentence}}'; sentAt = '{{$isoTimestamp}}' } -Proto $proto `
            -Extract @{ Text = '$.text' }
        New-BtGrpc Echo/SayEach @{ stars = 1 }, @{ text = '{{Text}}' } -Proto $proto `
            -ExpectJson @{ '$[1].text' = '{{Text}}' }
    }
    $caller | Start-BotArmy -Count 10 -Iterations 20 -BaseUri (Invoke-RestMethod "$url/grpc").uri -Wait
}
finally {
    $server | Stop-BotDemoServer
    Remove-Item -LiteralPath (Split-Path $proto) -Recurse
}
