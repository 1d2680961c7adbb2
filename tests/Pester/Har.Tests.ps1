BeforeDiscovery {
    $hasBrowser = (Get-Command chromium -ErrorAction Ignore) -and (Get-Command node -ErrorAction Ignore) -and
        (Test-Path "$PSScriptRoot/../node_modules/playwright-core")
    $corpus = Get-ChildItem "$PSScriptRoot/../../../shared/corpus/har" -ErrorAction Ignore
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = "$($server.Uri)".TrimEnd('/')

    # The tree that is imported, and the one that the saved script makes.
    function Import-BothWays([string] $Path) {
        Import-BotHar $Path -WarningAction Ignore
        Import-BotHar $Path -AsScript -WarningAction Ignore | Set-Content "$TestDrive/visit.ps1"
        & "$TestDrive/visit.ps1"
    }

    function Format-Value($Value) {
        if ($Value -isnot [Collections.IDictionary]) { return "$Value" }
        $entries = $Value.GetEnumerator() | Sort-Object Key | ForEach-Object { "$($_.Key)=$(Format-Value $_.Value)" }
        "{$entries}"
    }

    # A line for each node. Only in a form does the order of a table matter.
    function Get-Definition([BotArmy.BtNode] $Node) {
        $settings = [BotArmy.BtNode].GetProperty('Settings', [Reflection.BindingFlags] 'Instance, NonPublic')
        $settings = [hashtable]::new($settings.GetValue($Node))
        "$($Node.Name) $(Format-Value $settings) $($settings['Form']?.Keys)"
        $Node.Children | ForEach-Object { Get-Definition $_ }
    }

    function Save-Har([hashtable[]] $Request, [string] $Page = '') {
        $entries = foreach ($each in $Request) {
            @{
                startedDateTime = '2024-05-01T12:00:00Z'
                request         = $each
                response        = @{ status = 200; content = @{ mimeType = 'text/html'; text = $Page } }
            }
        }
        @{ log = @{ entries = @($entries) } } | ConvertTo-Json -Depth 9 | Set-Content "$TestDrive/made.har"
        "$TestDrive/made.har"
    }
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'Import-BotHar' {
    It 'sends <_> as text, from the tree and from the script alike' -ForEach @(
        '$($global:Ran = 1) $PID `n {{Id}} {{!}} {{{Id}}}'
        "'; `$global:Ran = 1; ' `u{2018}; `$global:Ran = 1; `u{2019} `u{201A}`u{201B} #>"
        "`t`"; `$global:Ran = 1; `u{201C}`$(`$global:Ran = 1)`u{201D}`u{201E} `r`n'@`n`u{2028} é"
    ) {
        $text, $encoded, $header = $_, [uri]::EscapeDataString($_), ($_ -replace '[^ -~]').Trim()
        $json = @{ $text = $text } | ConvertTo-Json -Compress
        $bodies = @{ mimeType = 'text/plain'; text = $text }, @{ mimeType = 'application/json'; text = $json },
            @{ mimeType = 'application/x-www-form-urlencoded'; text = "$encoded=$encoded&b=2" }
        $requests = foreach ($body in $bodies) {
            $headers = , @{ name = 'X-Note'; value = $header }
            $address = "http://shop.test/echo?a={{Id}}'`$(1)&b=$encoded"
            @{ method = 'PUT'; url = $address; headers = $headers; postData = $body }
        }

        foreach ($tree in Import-BothWays (Save-Har $requests "<title>$text</title>")) {
            $seen = ($tree | Invoke-BtTree -BaseUri $url).Trace.Response.Json
            $seen.body | Should -BeExactly $bodies.text
            $seen.headers.'X-Note' | Should -BeExactly $header, $header, $header
            $seen.query.a | Select-Object -Unique | Should -BeExactly "{{Id}}'`$(1)"
            $seen.query.b | Select-Object -Unique | Should -BeExactly $text
        }
        Test-Path variable:global:Ran | Should -BeFalse
    }

    It 'names the inputs in a warning, and sends what the run is given' {
        $headers = , @{ name = 'Authorization'; value = 'Bearer recorded' }
        $path = Save-Har @{ method = 'GET'; url = 'http://shop.test/echo'; headers = $headers }
        $tree = Get-Item $path | Import-BotHar -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*-SharedData*: BearerToken.'
        $secret = ConvertTo-SecureString given -AsPlainText
        $result = $tree | Invoke-BtTree -BaseUri $url -SharedData @{ BearerToken = $secret }
        $result.Trace.Response.Json.headers.Authorization | Should -Be 'Bearer given'
    }

    It 'refuses a missing file and another kind of file' {
        { Import-BotHar "$TestDrive/none.har" } | Should -Throw -ErrorId 'FileNotFound,*'
        { Import-BotHar $ModulePath } | Should -Throw '*is not a HAR file*' -ErrorId 'InvalidFile,*'
    }

    It 'writes a script that makes the same tree for each file of other recorders' -Skip:(-not $corpus) {
        foreach ($file in Get-ChildItem "$RepositoryRoot/../shared/corpus/har") {
            $imported, $scripted = Import-BothWays $file
            Get-Definition $scripted | Should -BeExactly (Get-Definition $imported)
        }
    }
}

Describe 'A visit in Chromium' -Skip:(-not $hasBrowser) {
    BeforeAll {
        $har = "$TestDrive/chromium.har"
        $recorder = Join-Path $RepositoryRoot tests Browser record-visit.js
        $chromium = @(Get-Command chromium)[0].Source
        $run = Invoke-Program node, $recorder, $chromium, $url, $har, 'Tr0ub4dor&3' -TimeoutSeconds 300
        $run.ExitCode | Should -Be 0 -Because $run.Error
        $trees = Import-BothWays $har
    }

    It 'makes the same tree both ways' {
        Get-Definition $trees[1] | Should -BeExactly (Get-Definition $trees[0])
    }

    It 'leaves no password, token or cookie in the script' {
        $secrets = [regex]::Matches((Get-Content $har -Raw), '(?<=csrf=|session=|visitor=)[\w.-]+').Value
        $secrets.Count | Should -BeGreaterThan 2
        Get-Content "$TestDrive/visit.ps1" | Select-String ($secrets + 'Tr0ub4dor') -SimpleMatch | Should -BeNullOrEmpty
    }

    It 'is repeated by 50 bots with no edit and no failure, each in an album of its own' {
        $run = @{ Count = 50; Iterations = 1; BaseUri = $url; SharedData = @{ Password = 'another' }; Wait = $true }
        $null = Invoke-RestMethod "$url/control/reset" -Method Post
        $result = $trees[1] | Start-BotArmy @run
        $result.Errors | Should -BeNullOrEmpty
        $result.Passed | Should -BeTrue

        $routes = (Invoke-RestMethod "$url/control/counts").routes
        $routes.'POST /web/login', $routes.'GET /web/login', $routes.'GET /web/albums/{id}' | Should -Be 50, 50, 150
        $null = Invoke-RestMethod "$url/login" -Method Post -Body @{ user = 'ann' } -SessionVariable ann
        $albums = (Invoke-RestMethod "$url/albums" -WebSession $ann).albums
        $photos = $albums | ForEach-Object { (Invoke-RestMethod "$url/albums/$($_.id)/photos" -WebSession $ann).photos }
        $albums.name | Select-Object -Unique | Should -Be 'Summer & sea'
        $photos.albumId | Select-Object -Unique | Should -HaveCount 50
        $photos | Where-Object caption -EQ 'On the beach' | Should -HaveCount 50
        $photos | Where-Object size -GE 2000 | Should -HaveCount 50
    }
}
