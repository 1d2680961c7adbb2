BeforeDiscovery {
    $noExamples = -not (Test-Path "$PSScriptRoot/../node_modules/@readme/oas-examples")
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $WarningPreference = 'SilentlyContinue'
}

Describe 'The documents that ASP.NET Core generates' {
    BeforeAll {
        $peer = Start-Peer dotnet, $ServicesPath
        $url = "http://127.0.0.1:$((Read-Peer $peer).Split()[0])"

        function Get-Document([string] $Name) {
            Invoke-WebRequest "$url/openapi/$Name" -OutFile "$TestDrive/$Name"
            $null = Invoke-RestMethod "$url/counts"
            "$TestDrive/$Name"
        }
    }

    AfterAll { Stop-Peer $peer }

    It 'give bots whose every request the server accepts, and that leave nothing behind: <_>' -ForEach @(
        'v31.json', 'v31.yaml', 'v30.json', 'v30.yaml'
    ) {
        $api = Import-BotOpenApi (Get-Document $_) -WarningVariable warned
        $result = $api | Start-BotArmy -Count 10 -Iterations 5 -BaseUri $url -Seed 1 -Wait
        $counts = Invoke-RestMethod "$url/counts"

        "$warned" | Should -BeNullOrEmpty
        $result.Errors | ForEach-Object Message | Should -BeNullOrEmpty
        $result.Steps | Where-Object Count | Should -HaveCount 11
        $result.Requests.Count | Should -Be $counts.api
        $counts.left | Should -Be 0
        $counts.PSObject.Properties.Name | Should -Not -Contain trespasses
    }

    It 'give bots for version 2.0 too' {
        $api = Import-BotOpenApi (Get-Document v20.json) -Tag Products
        $result = $api | Start-BotArmy -Count 5 -Iterations 3 -BaseUri $url -Seed 1 -Wait
        $result.Errors | Should -BeNullOrEmpty
        $result.Steps | Where-Object Count | Should -HaveCount 6
    }

    It 'give bots that only read, with ids from the lists' {
        $api = Import-BotOpenApi (Get-Document v31.json) -ReadOnly
        $result = $api | Start-BotArmy -Count 2 -Iterations 2 -BaseUri $url -Seed 1 -Wait
        $result.Passed | Should -BeTrue
        $api.Children.Name -notlike 'GET *' | Should -BeNullOrEmpty
        ($result.Steps | Where-Object Name -EQ 'GET /api/Products/{id}').Count | Should -BeGreaterThan 0
    }

    It 'give a graph of what supplies whom' {
        $graph = Get-Item (Get-Document v31.json) | Import-BotOpenApi -AsGraph
        $graph.GetEdges('POST /api/Products', 'POST /api/orders').Data | Should -Be productId
        $graph['DELETE /api/orders/{orderId}'].Data.Role | Should -Be Delete
        $graph.GetSuccessorIds('GET /api/orders') | Should -BeNullOrEmpty
    }
}

Describe 'The practice server''s document' {
    BeforeAll {
        $server = Start-BotDemoServer
        $url = "$($server.Uri)".TrimEnd('/')
        $token = (Invoke-RestMethod "$url/login" -Method Post -Body @{ user = 'ann' }).token
        $text = Invoke-RestMethod "$url/openapi.yaml"
        $api = Import-BotOpenApi -Text $text -Headers @{ Authorization = "Bearer $token" }

        function Set-Bug([bool] $Bug) {
            $null = Invoke-RestMethod "$url/control/settings" -Method Post -Body (@{ bug = $Bug } | ConvertTo-Json)
        }
    }

    AfterEach { Set-Bug $false }
    AfterAll { $server | Stop-BotDemoServer }

    It 'finds nothing in a sound server' {
        $api | Find-BtFailure -BaseUri $url -Runs 3 -MaxSteps 300 -Strict | Should -BeNullOrEmpty
    }

    It 'shrinks the bug to a test that fails until it is mended' {
        Set-Bug $true
        $failure = $api | Find-BtFailure -BaseUri $url -Seed 5
        $failure.Trace.Name -notlike 'GET *' | Should -Be 'POST /albums', 'POST /photos', 'DELETE /albums/{id}'
        $failure.Message | Should -BeLike 'What was deleted can still be read: HTTP 200*Request: GET /albums/1*'
        $statement = [scriptblock]::Create(($failure.PesterTest -split '\n' -match 'Assert-BtTree')[0])
        { . $statement } | Should -Throw '*still be read*'
        Set-Bug $false
        { . $statement } | Should -Not -Throw
    }

    It 'fails a run with no login, and says which to give' {
        $result = Import-BotOpenApi -Text $text -WarningVariable warned |
            Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Wait
        $result.Passed | Should -BeFalse
        "$warned", $result.Errors[0].Message | Should -BeLike '*-Login (New-BotLogin -Script*'
    }

    It 'takes a mock for an operation, and a login of its own' {
        $login = New-BotLogin -Script { $token }
        $run = Import-BotOpenApi -Text $text -Login $login |
            Invoke-BtTree -BaseUri $url -Seed 1 -Iterations 3 -Mock @{ 'GET /albums/{id}' = { $true } }
        $run.Error | Should -BeNullOrEmpty
        $run.Succeeded | Should -BeTrue
        $run.Trace.Name | Should -Contain 'DELETE /albums/{id}'
    }
}

Describe 'Public documents' -Skip:$noExamples {
    It 'give the same model in JSON and in YAML, with nothing lost' {
        # The first has no paths, and the two files of the second differ.
        $unlike = 'webhooks', 'parameters-style'
        $files = Get-Item "$PSScriptRoot/../node_modules/@readme/oas-examples/*/json/*.json" |
            Where-Object { $_.BaseName -notin $unlike -and (Test-Path ($_.FullName -replace 'json', 'yaml')) }
        $files.Count | Should -BeGreaterThan 50
        foreach ($file in $files) {
            $models = $file.FullName, ($file.FullName -replace 'json', 'yaml') | ForEach-Object {
                $graph = Import-BotOpenApi $_ -AsGraph -WarningVariable warned
                "$warned" | Should -Not -BeLike '*Not carried over*' -Because $_
                "$($graph.Nodes | ForEach-Object { $_.Id + $_.Data.Role } | Sort-Object) $($graph.EdgeCount)"
            }
            $models[1] | Should -BeExactly $models[0] -Because $file
        }
    }
}
