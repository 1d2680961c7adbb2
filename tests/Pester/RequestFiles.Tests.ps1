BeforeDiscovery {
    $hasTools = (Get-Command node -ErrorAction Ignore) -and (Get-Command curl -ErrorAction Ignore) -and
        (Get-Command bash -ErrorAction Ignore) -and (Test-Path "$PSScriptRoot/../node_modules/newman")
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Imported requests, beside the real tool' -Skip:(-not $hasTools) {
    BeforeAll {
        $peer = Start-Peer node, "$PSScriptRoot/../Servers/recorder.js"
        $url = "http://127.0.0.1:$(Read-Peer $peer)"
        $tools = Convert-Path "$PSScriptRoot/../node_modules"
        Copy-Item "$PSScriptRoot/Fixtures/requests/*" $TestDrive
        Push-Location $TestDrive
        $values = @{ host = $url; region = 'north east'; password = 'open-sesame' }
        $secrets = @{
            Password = 'open-sesame'; BearerToken = 'open-sesame'; ApiKey = 'the-key'; SessionCookie = 'abc123def456'
            BasicToken = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes('ann:open-sesame'))
        }

        # The tree and the script must each send what the tool sent, and neither may hold a secret.
        function Assert-SameRequests([string[]] $Tool, [int] $Count, [scriptblock] $Import) {
            $run = Invoke-Program $Tool
            $run.ExitCode | Should -Be 0 -Because "$($run.Output)$($run.Error)"
            $theirs = Invoke-RestMethod "$url/seen"
            $theirs | Should -HaveCount $Count

            $script = & $Import -AsScript -WarningAction Ignore
            $script | Select-String @($secrets.Values) -SimpleMatch | Should -BeNullOrEmpty
            Set-Content ./made.ps1 $script
            $tree = & $Import -WarningAction Ignore
            foreach ($each in $tree, (./made.ps1)) {
                ($each | Invoke-BtTree -BaseUri $url -SharedData $secrets).Error | Should -BeNullOrEmpty
                $ours = Invoke-RestMethod "$url/seen"
                0..$Count | ForEach-Object { ($ours + 'end')[$_] | Should -BeExactly ($theirs + 'end')[$_] }
            }
        }
    }

    AfterAll {
        Pop-Location
        Stop-Peer $peer
    }

    It 'sends an .http file as httpyac does' {
        @{ dev = $values } | ConvertTo-Json | Set-Content ./http-client.env.json

        # It has a way of its own to point into a response.
        (Get-Content ./shop.http) -replace '\.response\.body\.\$' -replace '\.response\.headers\.([\w-]+)',
            'Response.headers["$1"]' | Set-Content ./yac.http
        $httpyac = 'node', "$tools/httpyac/bin/httpyac.js", 'send', 'yac.http', '--all', '--env', 'dev'
        Assert-SameRequests $httpyac 8 { Import-BotHttpFile ./shop.http -Environment dev @args }
    }

    It 'sends a collection as newman does' {
        $listed = $values.Keys | ForEach-Object { @{ key = $_; value = $values[$_]; enabled = $true } }
        @{ values = $listed } | ConvertTo-Json | Set-Content ./dev.json
        $newman = 'node', "$tools/newman/bin/newman.js", 'run', 'shop.postman.json', '-e', 'dev.json'
        Assert-SameRequests $newman 8 { Import-BotPostman ./shop.postman.json -Environment ./dev.json @args }
    }

    It 'sends commands as curl does' {
        (Get-Content ./curl.sh) -creplace 'HOST', $url | Set-Content ./commands.sh
        $bash = 'env', 'LC_ALL=C.UTF-8', 'bash', 'commands.sh'
        Assert-SameRequests $bash 7 { Get-Content ./commands.sh | ConvertFrom-BotCurl @args }
    }
}

Describe 'The importers' {
    It 'give one warning, with each loss and its place' {
        Set-Content "$TestDrive/a.http" '# @no-redirect', 'GET {{host}}/a?at={{$localDatetime rfc1123}}', 'X-Id: {{id}}'
        $tree = Get-Item "$TestDrive/a.http" | Import-BotHttpFile -WarningVariable warned -WarningAction SilentlyContinue
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike '*at line 1: @no-redirect*at line 2: {{$localDatetime rfc1123}}*ItemId*'
        $tree.Children.Name | Should -Be 'GET /a'
    }

    It 'refuse a missing file and another kind of file' {
        { Import-BotHttpFile "$TestDrive/none.http" } | Should -Throw -ErrorId 'FileNotFound,*'
        { Import-BotPostman $ModulePath } | Should -Throw '*is not JSON*' -ErrorId 'InvalidFile,*'
        { ConvertFrom-BotCurl 'wget x' } | Should -Throw '*no curl command*' -ErrorId 'InvalidArgument,*'
    }
}
