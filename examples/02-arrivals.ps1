# Users arrive at a rate that rises, holds and falls, however slow the server is. Four in five only look around.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$logIn = New-BtRequest /login -Name 'Log in' -Json @{ user = 'bot{{Id}}' }
$visitor = New-BtSequence -Name Visitor { $logIn; New-BtRequest /albums -Name Browse }
$author = New-BtSequence -Name Author { $logIn; New-BtRequest /albums -Name 'Create an album' -Json @{ name = 'Trip' } }

$server = Start-BotDemoServer -Delay 10ms
try {
    $run = @{
        Weight    = 4, 1
        Stage     = @{ Duration = '1s'; Rate = 50 }, @{ Duration = '1s'; Rate = 50 }, @{ Duration = '1s'; Rate = 0 }
        WarmUp    = '1s'
        Threshold = 'Iteration: p95 < 2s', 'failures < 1%', 'dropped == 0'
        BaseUri   = $server.Uri
    }
    $visitor, $author | Start-BotArmy @run -Wait
}
finally { $server | Stop-BotDemoServer }
