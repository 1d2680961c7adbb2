BeforeDiscovery {
    $hasServer = (Get-Command node -ErrorAction Ignore) -and (Test-Path "$PSScriptRoot/../node_modules/graphql-http")
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'GraphQL, against the reference server' -Skip:(-not $hasServer) {
    BeforeAll {
        $command = 'node', "$PSScriptRoot/../Servers/graphql.js"
        $peer = Start-Peer $command
        $url = "http://127.0.0.1:$(Read-Peer $peer)"
    }

    AfterAll { Stop-Peer $peer }

    It 'sends queries and mutations from text and files, as often as the server counts' {
        Set-Content "$TestDrive/books.graphql" -Encoding unicode @(
            '# The "first', 'query Get($id: ID!) { book(id: $id) { ...Parts } }', 'fragment Parts on Book { title }'
            'mutation Add { add(title: "é {{Title}}") { id title } }'
        )
        $null = Invoke-RestMethod "$url/count"
        $result = New-BtSequence {
            New-BtGraphQL /graphql "$TestDrive/books.graphql" -OperationName Add -Extract @{ Book = '$.data.add.id' } `
                -ExpectJson @{ '$.data.add.title' = 'é {{Title}}' }
            New-BtGraphQL /graphql "$TestDrive/books.graphql" @{ id = '{{Book}}' } -OperationName Get -ExpectText 'Book 7'
            New-BtGraphQL /graphql 'query ($f: Filter) { echo(filter: $f) }' -Variable @{ f = @{ tags = , 'a' } }
        } | Start-BotArmy -Count 5 -Iterations 4 -BaseUri $url -SharedData @{ Title = '") { id } } #\' } -Wait

        $result.Errors | Should -BeNullOrEmpty
        $result.Steps.Name | Should -Be Add, Get, 'query echo'
        $result.Requests.Count, (Invoke-RestMethod "$url/count") | Should -Be 60, 60
    }

    It 'ends with: <Cause>' -ForEach @(
        @{ Query = '{ book(id: 1) { title broken } }'; With = @{}; Cause = 'GraphQL error: The shelf fell' }
        @{ Query = '{ book(id: 1) { broken } }'; With = @{ ExpectStatus = 200 }; Cause = 'GraphQL error: The shelf fell' }
        @{ Query = '{ book(id: 1) { broken } }'; With = @{ ExpectError = 'shelf' }; Cause = '' }
        @{ Query = '{ boko }'; With = @{}; Cause = 'HTTP 4* Cannot query field "boko"*' }
        @{ Query = '{ boko }'; With = @{ ExpectError = 'cannot query' }; Cause = '' }
        @{ Query = '{ echo(text: "errors") }'; With = @{}; Cause = '' }
        @{ Query = '{ echo }'; With = @{ ExpectError = 'x' }; Cause = "Expected an error with 'x', got none" }
        @{ Query = '{ silent }'; With = @{ Timeout = '200ms' }; Cause = 'Timed out after 200ms' }
    ) {
        "$(New-BtGraphQL /graphql $Query @With | Get-Cause -BaseUri $url)" | Should -BeLike $Cause
    }

    It 'fails a page in the place of an answer, and masks a token in a message' {
        New-BtGraphQL /elsewhere '{ echo }' | Get-Cause -BaseUri $url | Should -BeLike 'Not a GraphQL response*'
        New-BtGraphQL /graphql '{ token }' -Login (New-BotLogin -Script { 'open-sesame' }) | Get-Cause -BaseUri $url |
            Should -Match '^GraphQL error: Refused (Bearer )?\*\*\*$'
    }

    It 'is sent from a script' {
        $result = New-BtAction Read {
            $reply = Invoke-BotGraphQL /graphql 'query Say($t: String) { echo(text: $t) }' @{ t = '{{kept}}' }
            if ($reply.Json.data.echo -ne '{{kept}}') { throw $reply }
            Invoke-BotGraphQL /graphql '{ book(id: 1) { broken } }'
        } | Start-BotArmy -Count 2 -Iterations 1 -BaseUri $url -Wait
        $result.Errors.Message | Should -Be 'GraphQL error: The shelf fell'
        $result.Requests.Count, $result.Requests.Failed, $result.Passed | Should -Be 4, 2, $false
        Assert-Suspends 'Invoke-BotGraphQL /graphql "{ silent }"' $url
    }

    It 'goes on after its server has restarted' {
        $own = @{ Peer = Start-Peer $command }
        $port = Read-Peer $own.Peer
        $tree = New-BtSequence { New-BtWait 5ms; New-BtGraphQL /graphql '{ echo }' }
        $result = Invoke-AcrossRestart $tree @{ Count = 3; BaseUri = "http://127.0.0.1:$port" } {
            $own.Peer.Process.Kill()
            $own.Peer.Process.WaitForExit()
            $own.Peer = Start-Peer ($command + $port)
            $null = Read-Peer $own.Peer
        }
        Stop-Peer $own.Peer
        $result.Errors.Message | Should -Contain 'Connection refused'
    }
}

Describe 'A GraphQL query' {
    It 'is named <Name>' -ForEach @(
        @{ Query = 'query A($f: F = { a: "}" }) @x { b }'; Name = 'A' }
        @{ Query = 'mutation @x { b(a: { c: """ ) } """ }) { d } }'; Name = 'mutation b' }
        @{ Query = "# query B { c }`nfragment F on T { a } { me { ...F } }"; Name = 'query me' }
    ) {
        (New-BtGraphQL /graphql $Query).Name | Should -BeLike $Name
    }

    It 'is refused if it is not one operation' {
        { New-BtGraphQL /graphql 'query A { a } query B { b }' } | Should -Throw '*-OperationName: A, B.'
        { New-BtGraphQL /graphql 'query A { a }' -OperationName B } | Should -Throw "*no operation 'B'*"
        { New-BtGraphQL /graphql 'query A { a ' } | Should -Throw '*braces do not close*'
        { New-BtGraphQL /graphql 'subscription { a }' } | Should -Throw '*subscription*'
        { New-BtGraphQL /graphql ./none.graphql } | Should -Throw -ErrorId 'FileNotFound,*'
    }
}
