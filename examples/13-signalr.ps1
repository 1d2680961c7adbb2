# Bots meet in one room of a SignalR hub. Each says something, and waits to hear it back.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$member = New-BtSequence {
    New-BtHubCall Say lobby, 'Message {{$iteration}} of bot {{Id}}.'
    New-BtReceive 'Message {{$iteration}} of bot {{Id}}\.' -Name 'Hear it'
}
$join = New-BtSequence {
    New-BtHub /hubs/chat -OnMessage { Add-BotMetric "Heard $($Message.EventType)" }
    New-BtHubCall Join lobby -ExpectJson @{ '$.room' = 'lobby' }
}

$server = Start-BotDemoServer
try {
    $member | Start-BotArmy -Count 10 -Iterations 5 -OnStart $join -BaseUri $server.Uri -Wait `
        -Threshold 'Hear it: failures < 1%'
}
finally { $server | Stop-BotDemoServer }
