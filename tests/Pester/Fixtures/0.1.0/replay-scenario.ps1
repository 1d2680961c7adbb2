# What the commands in replay.json refer to. Each bot dies with a message that shows all that it was given and drew.
$logIn = New-BtRequest /login -Name 'Log in' -Json @{ user = 'bot{{Id}}' }
$settings = @{ Shop = 'north' }
$visit = New-BtSequence {
    New-BtRequest /albums -Name Browse
    New-BtRandom { foreach ($colour in 'red', 'green', 'blue') { New-BtAction $colour { $Context.Colour = $colour } } }
    New-BtAction Pay {
        throw "$($Context.User) $($Context['Item']) $($Context.Colour) $(Get-Random -Maximum 1000) " +
            "$($Context['Mood']) $($Shared['Shop'])"
    }
}
$oneFeed = New-BtSequence { 'ann', 'bob', 'cy', 'dee' | New-BtFeed -As User -Order Unique; $visit }
$twoFeeds = New-BtSequence { 'hat', 'map', 'pen' | New-BtFeed -As Item; $oneFeed }
