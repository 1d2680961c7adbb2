# Bots with no tree written by hand: one army repeats a browser's visit, and another browses as a server's log shows.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

# The script shows the visit's forms, where each must lead, and a password to supply.
Import-BotHar "$PSScriptRoot/data/visit.har" -AsScript -WarningAction Ignore
$visit = Import-BotHar "$PSScriptRoot/data/visit.har" -WarningAction Ignore

$traffic = Import-BotAccessLog "$PSScriptRoot/data/access.log"
$traffic | Get-BotGraphEdge | Format-Table From, To, @{ Name = 'Share'; Expression = { '{0:P0}' -f $_.Data.share } }

$server = Start-BotDemoServer
try {
    $run = @{ Count = 20; Iterations = 1; BaseUri = $server.Uri; Wait = $true }
    $visit | Start-BotArmy @run -SharedData @{ Password = 'any will do' }
    $traffic | New-BtWalk | Start-BotArmy @run
}
finally { $server | Stop-BotDemoServer }
