# Hosts invite guests to one album. The album is made once, and each invite travels by a queue, as an email would.
if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }

$organiser = New-BtSequence -Name Organiser {
    New-BtRequest /login -Name 'Log in' -Json @{ user = 'family' }
    New-BtAction 'Find the album' {
        Get-BotSharedData Album -Initialize { (Invoke-BotRequest /albums -Json @{ name = 'Wedding' }).Json.id }
    }
    New-BtDequeue Guests -As Guest -Timeout 30s
    New-BtRequest '/albums/{{Album}}/invites' -Name Invite -Json @{ user = '{{Guest}}' } -Extract @{ Invite = '$.id' }
    New-BtAction 'Send the link' {
        Add-BotQueueItem "Inbox of $($Context.Guest)" @{ Id = $Context.Invite; Sent = [datetime]::UtcNow }
    }
}

$guest = New-BtSequence -Name Guest {
    New-BtRequest /login -Name 'Log in' -Json @{ user = 'guest{{Id}}' }
    New-BtAction 'Ask for an invite' { Add-BotQueueItem Guests "guest$($Bot.Id)" }
    New-BtDequeue 'Inbox of guest{{Id}}' -As Invite -Timeout 30s
    New-BtRequest '/invites/{{Invite.Id}}/accept' -Name Accept -Method Post
    New-BtAction 'Count' {
        Add-BotMetric 'Time to join' ([datetime]::UtcNow - $Context.Invite.Sent)
        Update-BotSharedData Joined { $_ + 1 }
    }

    # All the guests post at the same moment.
    New-BtBarrier -Count 10 -Timeout 30s
    New-BtRequest /photos -Name 'Post a photo' -Json @{ albumId = '{{Album}}' }
}

Clear-BotSharedData
$server = Start-BotDemoServer
try {
    $organiser, $guest | Start-BotArmy -Count 20 -Iterations 1 -BaseUri $server.Uri -Wait
    "$(Get-BotSharedData Joined) guests joined album $(Get-BotSharedData Album)."
}
finally { $server | Stop-BotDemoServer }
