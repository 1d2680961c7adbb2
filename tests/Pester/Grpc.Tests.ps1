BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $peer = Start-Peer dotnet, $ServicesPath
    $ports = (Read-Peer $peer).Split()
    $web, $url, $guarded = $ports[0, 1, 3] -replace '^', 'http://127.0.0.1:'
    $proto = Convert-Path "$PSScriptRoot/../Servers/Services/Protos/stock.proto"

    function Get-Calls { (Invoke-RestMethod "$web/counts").grpc }
}

AfterAll { Stop-Peer $peer }

Describe 'gRPC with <Source>' -ForEach @{ Source = 'a .proto file' }, @{ Source = 'reflection' } {
    BeforeAll { $by = $Source -eq 'reflection' ? @{} : @{ Proto = $proto } }

    It 'sends a table with placeholders and well-known types, and counts what the server counts' {
        $item = @{ name = 'a "{{Id}}" é'; unit_price = @{ Cents = '{{Id}}' }; since = [datetime] '2026-01-02 03:04:05' }
        $expected = @{ '$.name' = $item.name; '$.count' = 0; '$.since' = '2026-01-02T03:04:05Z' }
        $node = New-BtGrpc Stock/Get $item @by -ExpectJson $expected -Extract @{ Cents = '$.unitPrice.cents' } -Check {
            $Context.Cents -eq $Context.Id
        }
        $null = Invoke-RestMethod "$web/counts"
        $result = $node | Start-BotArmy -Count 10 -Iterations 20 -BaseUri $url -Wait
        $result.Errors | Should -BeNullOrEmpty
        $result.Steps.Name | Should -Be Stock/Get
        $result.Requests.Count, (Get-Calls) | Should -Be 200, 200
    }

    It 'streams from the server, to it, and both ways' {
        $run = New-BtSequence {
            New-BtGrpc Stock/Watch '{ "name": "a", "count": 3 }' @by -Extract @{ Seen = 'all:$[*].count' }
            New-BtGrpc Stock/Watch @by -ExpectJson @{ '$' = @() }
            New-BtGrpc shop.v1.Stock/Add @{ count = 2 }, @{ count = 5 } @by -Extract @{ Sum = '$.count' }
            New-BtGrpc Stock/Add @{ count = 2 } @by -ExpectJson @{ '$.count' = 2 }
            New-BtGrpc Stock/Trade (1..2000 | ForEach-Object { @{ name = 'x' * 1000 } }) @by -Check { $_.Json.Count -eq 2000 }
        } | Invoke-BtTree -BaseUri $url
        $run.Trace.Message | Where-Object { $_ } | Should -BeNullOrEmpty
        $run.Context.Seen + $run.Context.Sum | Should -Be 0, 1, 2, 7
    }

    It 'refuses <Says> before any bot starts' -ForEach @(
        @{ Method = 'Stock/Gte'; Message = @{}; Says = "*no gRPC method 'Stock/Gte'. The nearest: Stock/Get,*" }
        @{ Method = 'Stock/Get'; Message = @{ nmae = '{{A}}' }; Says = "Item has no field 'nmae'. The nearest: name,*" }
        @{ Method = 'Stock/Add'; Message = @{}, @{ unitPrice = @{ cent = 1 } }; Says = 'Item.unitPrice has*: cents,*' }
        @{ Method = 'Stock/Get'; Message = @{ count = 1.5 }; Says = 'Item.count must be a whole number*' }
        @{ Method = 'Stock/Get'; Message = @{}, @{}; Says = '*takes one message, not a list.' }
    ) {
        $null = Invoke-RestMethod "$web/counts"
        {
            New-BtSequence { New-BtGrpc Stock/Get @by; New-BtGrpc $Method $Message @by } |
                Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Wait
        } | Should -Throw $Says
        (Invoke-RestMethod "$web/counts").PSObject.Properties | Should -BeNullOrEmpty
    }
}

Describe 'A gRPC call' {
    It 'fails by its status: <Cause>' -ForEach @(
        @{ Name = 'NotFound'; With = @{}; Cause = 'gRPC NotFound: As you asked' }
        @{ Name = 'NotFound'; With = @{ ExpectStatus = 'NOT_FOUND', 'OK' }; Cause = $null }
        @{ Name = 'Aborted'; With = @{ ExpectStatus = 10; Check = { $_.Headers['why'] -eq 'asked' } }; Cause = $null }
        @{ Name = 'fine'; With = @{ ExpectStatus = 'NotFound' }; Cause = 'gRPC OK, expected NotFound' }
        @{ Name = 'silent'; With = @{ Timeout = '300ms' }; Cause = 'gRPC DeadlineExceeded: timed out after 300ms' }
    ) {
        New-BtGrpc Stock/Get @{ name = $Name } -Proto $proto @With | Get-Cause -BaseUri $url | Should -Be $Cause
    }

    It 'fails a stream that breaks after its first messages, and reads an endless one for a while' {
        New-BtGrpc Stock/Watch @{ name = 'breaks'; count = 2 } | Get-Cause -BaseUri $url |
            Should -Be 'gRPC DataLoss: Half way'
        New-BtGrpc Stock/Watch @{ count = -1 } -Timeout 2s -ExpectStatus DeadlineExceeded -ExpectJson @{ '$[1].count' = 1 } |
            Get-Cause -BaseUri $url | Should -BeNullOrEmpty
    }

    It 'tells a peer that never answers, one that is not there, and one that speaks HTTP/1.1' {
        $call = New-BtGrpc Stock/Get -Proto $proto -Timeout 500ms -ExpectStatus OK, Unavailable
        $gone = Use-SilentPeer {
            $call | Get-Cause -BaseUri $args[0] | Should -BeLike 'gRPC DeadlineExceeded*'
            $silent = $args[0]
            { New-BtGrpc Stock/Get -Timeout 300ms | Invoke-BtTree -BaseUri $silent } | Should -Throw '*Give -Proto*'
            $silent
        }
        $call | Get-Cause -BaseUri $gone | Should -Be 'gRPC Unavailable: Connection refused'
        New-BtGrpc Stock/Get -Proto $proto | Get-Cause -BaseUri $web | Should -BeLike 'gRPC *HTTP/2*'
    }

    It 'kills a bot whose value does not fit, and counts no call' {
        $result = New-BtGrpc Stock/Get @{ count = 'x{{Id}}' } | Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Wait
        $result.Errors.Message | Should -BeLike 'Item.count must be a whole number*'
        $result.Requests.Count | Should -Be 0
    }

    It 'carries metadata, cookies and the login, also to a server that guards its reflection' {
        $login = New-BotLogin -Script { 'open-sesame' }
        $call = New-BtGrpc Stock/Whoami -Uri $guarded -Login $login -Headers @{ 'X-Bot' = '{{Id}}'; 'key-bin' = 'AQI=' } `
            -Extract @{ Sent = '$.metadata'; Cost = 'header:cost' }
        $run = New-BtSequence $call, $call | Invoke-BtTree -BotId 4
        $run.Context.Sent['x-bot', 'cookie'] + $run.Context.Cost | Should -Be 4, 'node=seven', 3
        $run.Context.Sent['key-bin'] | Should -BeLike 'AQI*'
        New-BtGrpc Stock/Whoami | Get-Cause -BaseUri $guarded | Should -BeLike '*Unauthenticated*'
    }

    It 'has a connection for each bot, unless they share: <Share>' -ForEach @{ Share = $false }, @{ Share = $true } {
        Clear-BotSharedData
        $null = New-BtGrpc Stock/Whoami -Check { Set-BotSharedData "via $($_.Json.connection)" 1; $true } |
            Start-BotArmy -Count 4 -Iterations 3 -BaseUri "https://127.0.0.1:$($ports[2])" -SkipCertificateCheck `
                -ShareConnections:$Share -Wait
        @(Get-BotSharedData).Count | Should -Be ($Share ? 1 : 4)
    }

    It 'is made from a script, which suspends and has its failure counted' {
        $result = New-BtAction Shop {
            $reply = Invoke-BotGrpc Stock/Get @{ name = '{{kept}}' } -Proto $proto
            if ($reply.Json.name -ne '{{kept}}') { throw $reply }
            Invoke-BotGrpc Stock/Get @{ name = 'silent' } -Timeout 1s -Name Wait
        } | Start-BotArmy -Count 40 -Iterations 1 -BaseUri $url -Wait -WarningAction Ignore
        $result.Errors.Message | Should -Be 'gRPC DeadlineExceeded: timed out after 1s'
        ($result.Steps | Where-Object Name -In Shop, Wait).Failed | Should -Be 40, 40
        Assert-Suspends 'Invoke-BotGrpc Stock/Get @{ name = "silent" } -Check { $true }' $url
    }

    It 'goes on after its server has restarted' {
        $own = @{ Peer = Start-Peer dotnet, $ServicesPath }
        $at = (Read-Peer $own.Peer).Split()
        $tree = New-BtSequence { New-BtWait 10ms; New-BtGrpc Stock/Get }
        $result = Invoke-AcrossRestart $tree @{ Count = 3; BaseUri = "http://127.0.0.1:$($at[1])" } {
            $own.Peer.Process.Kill()
            $own.Peer.Process.WaitForExit()
            $own.Peer = Start-Peer (@('dotnet', $ServicesPath) + $at[0, 1])
            $null = Read-Peer $own.Peer
        }
        Stop-Peer $own.Peer
        $result.Errors.Message | Should -Contain 'gRPC Unavailable: Connection refused'
        $result.Errors.Message | Should -BeLike 'gRPC *'
    }

    It 'is replayed, and bound again in a tree file' {
        $call = New-BtGrpc Stock/Get @{ name = 'NotFound' } -Name Ask
        $result = $call | Start-BotArmy -Count 1 -Iterations 1 -BaseUri $url -Wait
        (Invoke-Expression $result.Errors[0].Replay -WarningAction Ignore).Trace.Message | Should -BeLike 'gRPC NotFound*'
        Import-BtTree -Text ($call | Export-BtTree -WarningAction Ignore) -Action @{ Ask = $call } |
            Get-Cause -BaseUri $url | Should -BeLike 'gRPC NotFound*'
    }

    It 'names the line of a fault in a .proto file' {
        Set-Content "$TestDrive/a.proto" 'syntax = "proto3";', 'import "lost.proto";' -Encoding unicode
        { New-BtGrpc A/B -Proto "$TestDrive/a.proto" } | Should -Throw '*-ImportPath*a.proto, line 2*lost.proto*'
        { New-BtGrpc A/B -Proto "$TestDrive/none.proto" } | Should -Throw -ErrorId 'FileNotFound,*'
        { New-BtGrpc A/B -Proto $ModulePath } | Should -Throw -ErrorId 'InvalidFile,*'
        { New-BtGrpc A/B -ExpectStatus 404 } | Should -Throw '*no gRPC status*NotFound*'
    }
}
