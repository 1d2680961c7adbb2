# Each bot logs in with an account of its own from a file, and names albums from a list. A log tells who did what.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$photographer = New-BtSequence -Name Photographer {
    # The file has a column named id, which is a reserved key, so the row goes under User.
    New-BtFeed "$PSScriptRoot/data/accounts.csv" -As User -Order Unique -PerBot
    New-BtRequest /login -Name 'Log in' -Json @{ user = '{{User.name}}'; password = '{{User.password}}' }
    'Harbour', 'Forest', 'Old town' | New-BtFeed -As Title -Order Random
    New-BtRequest /albums -Name 'Create an album' -Json @{ name = '{{Title}}, by number {{User.id}}' }
}

$log = New-TemporaryFile
$logging = @{ LogPath = $log.FullName; LogFormat = 'Json'; LogField = 'User.id', 'Title' }
$server = Start-BotDemoServer
try {
    $photographer | Start-BotArmy -Count 5 -Iterations 2 -BaseUri $server.Uri -Wait @logging
    Get-Content $log | ConvertFrom-Json | Where-Object action -EQ 'Create an album' |
        Sort-Object bot_id | Format-Table bot_id, User.id, Title, outcome, duration
}
finally {
    $server | Stop-BotDemoServer
    Remove-Item $log
}
