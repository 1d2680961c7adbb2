# Twenty bots chat in four rooms. Each waits to see its own line come back, counts the others', and keeps a heartbeat.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$join = New-BtSequence {
    New-BtAction 'Pick a room' { $Context.Room = "room$($Bot.Id % 4)" }
    New-BtRequest /login -Name 'Log in' -Json @{ user = 'bot{{Id}}' }
    New-BtWebSocket '/ws/chat?room={{Room}}' -Name Chat -OnMessage {
        if ($Message.Json.type -eq 'message' -and $Message.Json.user -ne "bot$($Bot.Id)") {
            Add-BotMetric 'Lines from others' 1
        }
    }
    New-BtReceive '"joined"' -Name Welcome
}

$chat = New-BtSequence -Name Chatter {
    New-BtBackground { New-BtWait 200ms; New-BtRequest /ping -Name Heartbeat }
    New-BtSend @{ type = 'say'; text = 'Hello from bot {{Id}}.' } -Name Say
    New-BtReceive 'from bot {{Id}}\.' -Name 'See it' -Timeout 10s
    New-BtWait 50ms 150ms
}

$server = Start-BotDemoServer
try {
    $rule = 'See it: failures < 1'
    $chat | Start-BotArmy -Count 20 -Iterations 10 -OnStart $join -BaseUri $server.Uri -Threshold $rule -Wait
}
finally { $server | Stop-BotDemoServer }
