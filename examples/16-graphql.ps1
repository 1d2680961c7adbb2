# Bots make an album and read it through GraphQL, and check that the server refuses one that is not there.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$get = 'query Get($id: ID!) { album(id: $id) { name } }'
$owner = New-BtSequence {
    New-BtRequest /login -Json @{ user = 'bot{{Id}}' }
    New-BtGraphQL /graphql 'mutation Add($name: String!) { addAlbum(name: $name) { id } }' `
        -Variable @{ name = 'Trip {{Id}}' } -Extract @{ Album = '$.data.addAlbum.id' }
    New-BtGraphQL /graphql $get -Variable @{ id = '{{Album}}' } -ExpectJson @{ '$.data.album.name' = 'Trip {{Id}}' }
    New-BtGraphQL /graphql $get -Variable @{ id = 1 } -ExpectError 'no album' -Name 'Get a missing one'
}

$server = Start-BotDemoServer
try { $owner | Start-BotArmy -Count 10 -Iterations 10 -BaseUri $server.Uri -Wait }
finally { $server | Stop-BotDemoServer }
