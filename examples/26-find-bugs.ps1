# Finds two bugs in the practice server. One needs only its OpenAPI document, and the other one request.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$server = Start-BotDemoServer -Bug
try {
    $url = "$($server.Uri)".TrimEnd('/')
    $login = New-BotLogin -Script { (Invoke-RestMethod "$url/login" -Method Post -Body @{ user = 'ann' }).token }

    # An album with a photo in it survives its deletion.
    $api = Import-BotOpenApi -Text (Invoke-RestMethod "$url/openapi.yaml") -Login $login
    $bug = $api | Find-BtFailure -BaseUri $url -Seed 5
    ($bug ?? $(throw 'No bug was found.')).PesterTest

    # Two orders at the same instant both get the album's one free print.
    $album = New-BtRequest /albums -Json @{ name = 'Wedding' } -Extract @{ Album = '$.id' }
    $print = New-BtRequest '/albums/{{Album}}/print' -Method Post
    $race = $print | Find-BtRace -Before $album -AtMost 1 -Rounds 50 -BaseUri $url -Login $login
    ($race ?? $(throw 'No race was found.')).PesterTest
}
finally { $server | Stop-BotDemoServer }
