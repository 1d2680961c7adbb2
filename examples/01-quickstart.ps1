# Fifty shoppers log in, browse and post photos for five seconds.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$shopper = New-BtSequence -Name Shopper {
    New-BtRequest /login -Name 'Log in' -Method Post -Json @{ user = 'bot{{Id}}' }
    New-BtRepeat -Count 10 {
        New-BtRandom -Weight 8, 2 {
            New-BtRequest /albums -Name Browse
            New-BtAction 'Post a photo' {
                $reply = Invoke-BotRequest /photos -Method Post -Json @{ size = Get-Random -Maximum 100 }
                $Context.Photo = $reply.Json.id
                $reply.StatusCode -eq 201
            }
        }
        New-BtWait 100ms 400ms
    }
}

$server = Start-BotDemoServer -Delay 5ms -Jitter 10ms
try {
    $shopper | Start-BotArmy -Count 50 -RampUp 1s -Duration 5s -BaseUri $server.Uri -Threshold 'Browse: p95 < 1s' -Wait
}
finally { $server | Stop-BotDemoServer }
