# A Pester suite for the practice server. Run it with Invoke-Pester (5 or 6), or with: botarmy test Albums.Tests.ps1
BeforeAll {
    if (-not (Get-Module BotArmy)) { Import-Module "$PSScriptRoot/../artifacts/module/BotArmy/BotArmy.psd1" }
    $server = Start-BotDemoServer
    $url = $server.Uri

    function Get-AlbumName([string] $User) { "Holiday of $User" }

    $logIn = New-BtRequest /login -Name 'Log in' -Method Post -Json @{ user = '{{User}}' }
    $makeAlbum = New-BtSequence -Name 'Make an album' {
        $logIn
        New-BtAction 'Pick a name' { $Context.Title = Get-AlbumName $Context.User }
        New-BtRetry -Count 3 -Delay 5s {
            New-BtRequest /albums -Name Create -Method Post -Json @{ name = '{{Title}}' } -Extract @{ Album = '$.id' }
        }
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'One user' {
    It 'makes an album as <User>' -ForEach @{ User = 'ann' }, @{ User = "o'neil" } {
        New-BtSequence {
            $makeAlbum
            New-BtRequest '/albums/{{Album}}' -Name 'Read it' -Check { $Response.Json.name -eq (Get-AlbumName $User) }
        } | Assert-BtTree -BaseUri $url -Context @{ User = $User }
    }

    It 'can save the list of albums' {
        New-BtSequence {
            $makeAlbum
            New-BtAction Save { (Invoke-BotRequest /albums).Content | Set-Content "$TestDrive/albums.json" }
        } | Assert-BtTree -BaseUri $url -Context @{ User = 'bob' }

        "$TestDrive/albums.json" | Should -FileContentMatch 'Holiday of bob'
    }

    It 'is refused with the wrong password' {
        New-BtRequest /login -Method Post -Json @{ user = 'ann'; password = 'wrong' } -ExpectStatus 401 |
            Assert-BtTree -BaseUri $url
    }
}

Describe 'The tree alone, with no server' {
    It 'tries again when the album is refused' {
        $mock = @{ 'Log in' = 'Succeed'; Create = 'Fail', 'Fail', 'Succeed' }
        $run = $makeAlbum | Assert-BtTree -Mock $mock -SkipWait -Context @{ User = 'ann' } -PassThru

        @($run.Trace | Where-Object Name -EQ Create).Count | Should -Be 3
    }

    It 'goes no further without a login' {
        $run = $makeAlbum | Invoke-BtTree -Mock @{ 'Log in' = 'Fail'; Create = 'Succeed' }

        $run.Path | Should -Be 'Make an album > Log in'
    }
}

Describe 'Twenty users at once' {
    It 'are all served in time' {
        $result = New-BtSequence {
            New-BtRequest /login -Name 'Log in' -Method Post -Json @{ user = 'bot{{Id}}' }
            New-BtRequest /albums -Name Browse
        } | Start-BotArmy -BaseUri $url -Count 20 -Iterations 5 -Wait

        $result | Assert-BotResult -Threshold 'Browse: count == 100', 'p95 < 10s', 'failures == 0'
        $result.Coverage.Unreached | Should -BeNullOrEmpty
    }
}

Describe 'The editor' {
    It 'survives random edits' {
        $editor = New-BtRandom {
            foreach ($tool in 'crop', 'rotate', 'flip', 'undo', 'save') {
                New-BtRequest "/editor/$tool" -Name $tool -Method Post
            }
        }
        $reset = { Invoke-RestMethod "$url/control/reset" -Method Post }

        # With Start-BotDemoServer -Bug this fails, and its message is a test of the three steps that break the editor.
        $editor | Find-BtFailure -BaseUri $url -Strict -Reset $reset -Runs 3 -MaxSteps 100 -AsPester |
            Should -BeNullOrEmpty
    }
}
