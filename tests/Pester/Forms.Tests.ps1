BeforeDiscovery {
    $hasBrowser = (Get-Command chromium -ErrorAction Ignore) -and (Get-Command node -ErrorAction Ignore) -and
        (Test-Path "$PSScriptRoot/../node_modules/playwright-core")
    $number = 0
    $cases = Get-Content "$PSScriptRoot/Fixtures/forms.json" -Raw | ConvertFrom-Json -AsHashtable |
        ForEach-Object { @{ Number = $number++; Fields = $_['fields'] ?? @{}; Button = $_['button'] } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'New-BtForm, beside Chromium' -Skip:(-not $hasBrowser) {
    BeforeAll {
        $peer = Start-Peer node, "$PSScriptRoot/../Browser/submit-forms.js", @(Get-Command chromium)[0].Source,
            "$PSScriptRoot/Fixtures/forms.json"
        $site = "http://127.0.0.1:$(Read-Peer $peer)"
        $byChromium = Read-Peer $peer | ConvertFrom-Json
    }

    AfterAll { Stop-Peer $peer }

    It 'sends the same bytes for form <Number> of forms.json' -ForEach $cases {
        $pressed = $Button ? @{ Button = $Button } : @{}

        # With no selector, only the forms of the page are parsed.
        foreach ($chosen in @{}, @{ Selector = 'form' }) {
            $run = New-BtSequence { New-BtRequest "/forms/${Number}?from=list"; New-BtForm $Fields @pressed @chosen } |
                Invoke-BtTree -BaseUri $site
            $run.Error | Should -BeNullOrEmpty
            $run.Trace[1].Response.Content | Should -BeExactly $byChromium[$Number]
        }
    }
}

Describe 'Pages' {
    It 'takes a secure string and a file, and the page that a script fetched' {
        Set-Content "$TestDrive/beach.jpg" ('x' * 99) -NoNewline
        $run = New-BtSequence {
            New-BtAction Open { $Bot.Http.Get('/web/login') }
            New-BtForm @{ user = '{{$fake.userName}}'; password = ConvertTo-SecureString 'very secret' -AsPlainText }
            New-BtForm @{ name = 'Sea & sand' } -ExpectUri /web/albums/* -ExpectText 'Sea & sand'
            New-BtForm @{ file = Get-Item "$TestDrive/beach.jpg" } -ExpectRedirect
            New-BtRequest /albums -Extract @{ Album = '$.albums[0].id' }
            New-BtRequest '/albums/{{Album}}/photos' -ExpectJson @{ '$.photos[0].size' = 99 }
        } | Invoke-BtTree -BaseUri $url
        $run.Error | Should -BeNullOrEmpty
        $run.Trace | Format-List * | Out-String | Should -Not -Match 'very secret'
    }

    It 'judges the request of a script by the same checks, and takes its text as it is' {
        $run = New-BtAction {
            $Context.Good = Invoke-BotRequest '/echo' -Body '{{a}}' -ExpectJson @{ '$.body' = '{{a}}' } -ExpectUri /echo
            Invoke-BotRequest /web/login -ExpectText Welcome
        } | Invoke-BtTree -BaseUri $url
        $run.Context.Good.Succeeded | Should -BeTrue
        $run.Error | Should -BeLike "*Expected the text 'Welcome', got '*' (at /web/login, 'Log in')*"
    }

    It 'says which page answered when a check fails' {
        $run = New-BtRequest /web/albums -Check { $false } | Invoke-BtTree -BaseUri $url
        $run.Trace.Message | Should -BeExactly "Check failed (at /web/login, 'Log in')"
    }

    It 'fills {{$origin}} from the base, without its path' {
        $run = New-BtRequest "$url/echo" -Headers @{ Origin = '{{$origin}}' } | Invoke-BtTree -BaseUri "$url/api"
        $run.Trace.Response.Json.headers.Origin | Should -BeExactly $url
    }

    It 'refuses a text that any body holds' {
        { New-BtRequest / -ExpectText '' } | Should -Throw '*empty*'
        (New-BtRequest /ping -ExpectText '{{Name}}' | Invoke-BtTree -BaseUri $url -Context @{ Name = '' }).Error |
            Should -BeLike '*is empty once it is filled*'
    }

    It 'loads no library of pages, logins or made-up values for a tree that uses none' {
        $run = Invoke-Pwsh {
            Import-Module $args[0]
            $null = New-BtRequest '/web/login?{{$guid}}' -Extract @{ A = 'regex:.' } |
                Start-BotArmy -Count 1 -Iterations 1 -BaseUri $args[1] -Wait 6> $null | Assert-BotResult
            [AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match 'AngleSharp|Bogus|Duende|^BotArmy.Core'
        } $ModulePath, $url
        $run.Output | Should -Be BotArmy.Core -Because $run.Error
    }
}

Describe 'New-BtParallel' {
    It 'lets scripts wait together' {
        $run = New-BtParallel {
            foreach ($own in 'A', 'B') {
                New-BtAction $own {
                    $Context[$own] = $true
                    while (-not ($Context['A'] -and $Context['B'])) { Start-Sleep -Milliseconds 5 }
                    Invoke-BotRequest /ping
                }
            }
        } | Invoke-BtTree -BaseUri $url
        $run.Error | Should -BeNullOrEmpty
    }

    It 'counts what the server counts, and times itself as a group if it has a name' {
        $null = Invoke-RestMethod "$url/control/reset" -Method Post
        $result = 1..8 | ForEach-Object { New-BtRequest /ping } | New-BtParallel -Name Burst -Limit 3 |
            Start-BotArmy -Count 10 -Iterations 5 -BaseUri $url -Wait 6> $null
        $result.Steps | Sort-Object Name | ForEach-Object { "$($_.Kind) $($_.Count)" } |
            Should -Be 'Group 50', 'Request 400'
        (Invoke-RestMethod "$url/control/counts").routes.'GET /ping' | Should -Be 400
    }
}
