# Serves a run live, then saves a report of it that shows what a slower server changed.
# Give -Duration 2m to have time to open the address that is printed.
param([string] $Duration = '2s')

if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$shopper = New-BtSequence -Name Shopper {
    New-BtRequest /login -Name 'Log in' -Json @{ user = 'bot{{Id}}' }
    New-BtRepeat -Count 4 {
        New-BtRandom -Weight 7, 2, 1 {
            New-BtRequest /albums -Name 'Browse albums'
            New-BtSequence -Name Upload {
                New-BtRequest /photos -Name 'Post a photo' -Json @{ size = 50 }
                New-BtRequest /delay/60 -Name 'Make thumbnails'
            }
            New-BtSelector -Name Account {
                New-BtRequest /me -Name 'View profile'
                New-BtRequest /logout -Name 'Log out' -Method Post
            }
        }
        New-BtWait 100ms 500ms
    }
}

$server = Start-BotDemoServer -Delay 10ms -Jitter 10ms
try {
    $run = @{ Count = 40; BaseUri = $server.Uri; Threshold = 'p95 < 2s'; Wait = $true }
    $null = $shopper | Start-BotArmy @run -Duration 2s -ResultPath baseline.json

    $slower = @{ Method = 'Post'; Body = '{"delayMs":40}'; ContentType = 'application/json' }
    $null = Invoke-RestMethod "$($server.Uri)/control/settings" @slower
    $shopper | Start-BotArmy @run -Duration $Duration -Dashboard |
        Export-BotResult report.html -Baseline baseline.json -PassThru
    "The report is at $(Resolve-Path report.html)"
}
finally { $server | Stop-BotDemoServer }
