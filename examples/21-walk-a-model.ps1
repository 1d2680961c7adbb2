# Walks a model of the practice server's album app until every edge is taken, then draws where the bots really went.
Import-Module (Join-Path $PSScriptRoot .. artifacts module BotArmy BotArmy.psd1)
$server = Start-BotDemoServer

$model = @'
From,To,Weight,think
Log in,Browse,1,5ms
Browse,Browse,6,10ms
Browse,Create,2,5ms
Browse,Log out,2,
Create,Upload,8,5ms
Create,Delete,0.1,
Upload,Upload,1,5ms
Upload,Browse,2,
Delete,Browse,1,
'@ | ConvertFrom-Csv | New-BotGraph

# Chance alone would seldom delete an album. With -Cover, the first bots head for the edges that none has taken.
$walk = New-BtWalk $model -Name Visit -Start 'Log in' -End 'Log out' -Cover -Action @{
    'Log in'  = New-BtRequest /login -Name 'Log in' -Json @{ user = 'bot{{Id}}' }
    Browse    = New-BtRequest /albums -Name Browse
    Create    = New-BtRequest /albums -Name Create -Json @{ name = 'Trip' } -Extract @{ Album = '$.id' }
    Upload    = New-BtRequest /photos -Name Upload -Json @{ albumId = '{{Album}}'; size = 100 }
    Delete    = New-BtRequest '/albums/{{Album}}' -Name Delete -Method Delete
    'Log out' = New-BtRequest /logout -Name 'Log out' -Method Post
}

try {
    $result = $walk | Start-BotArmy -Count 20 -Iterations 1 -BaseUri $server.Uri -Wait
}
finally {
    $server | Stop-BotDemoServer
}

$result | Out-Host
Get-BotJourney $result | Export-BotGraph -Format Mermaid
"The likeliest way to an upload: $(Find-BotPath (Get-BotJourney $result -Weight Rarity) '(start)' Upload)"

# Gephi opens this, with counts, failures and latency on the edges.
Get-BotJourney $result | Export-BotGraph -Path ./journey.graphml
