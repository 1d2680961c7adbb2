BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $server = Start-BotDemoServer
    $url = $server.Uri
    $once = @{ Iterations = 1; Wait = $true; WarningAction = 'Ignore'; InformationAction = 'Ignore' }

    $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new(
        'CN=bot', [Security.Cryptography.ECDsa]::Create(), 'SHA256')
    $withKey = $request.CreateSelfSigned([DateTimeOffset]::Now.AddDays(-1), [DateTimeOffset]::Now.AddDays(1))
}

AfterAll { $server | Stop-BotDemoServer }

Describe 'The options of a run' {
    It 'sends through -Proxy' {
        # Nothing listens on port 1, so only the proxy can have answered.
        $run = New-BtRequest http://127.0.0.1:1/ping | Invoke-BtTree -Proxy $url

        $run.Trace[0].Response.Content | Should -Be pong
    }

    It 'speaks the -HttpVersion, which a server of 1.1 does not' {
        (New-BtRequest /ping | Invoke-BtTree -BaseUri $url -HttpVersion 1.1).Succeeded | Should -BeTrue
        (New-BtRequest /ping | Invoke-BtTree -BaseUri $url -HttpVersion 2).Succeeded | Should -BeFalse
    }

    It 'refuses a body over -MaximumBodySize' {
        $run = New-BtRequest /ping | Invoke-BtTree -BaseUri $url -MaximumBodySize 3

        $run.Trace[0].Message | Should -Match 'too large'
    }

    It 'keeps the ids that -TraceParent sends' {
        $result = New-BtRequest /ping | Start-BotArmy @once -Count 2 -BaseUri $url -TraceParent -ShareConnections

        $result.Traces.TraceId -match '^[0-9a-f]{32}$' | Should -HaveCount 2
    }

    It 'refuses a -Certificate that has no private key' {
        $bare = [Security.Cryptography.X509Certificates.X509CertificateLoader]::LoadCertificate($withKey.RawData)

        { New-BtDone | Invoke-BtTree -Certificate $bare } | Should -Throw "*private key of -Certificate 'CN=bot'*"
    }

    It 'goes into the replay command by value, by variable or not at all' {
        $tree = New-BtError boom
        $given = @{
            MaximumRedirection = 2; TraceParent = $true; Certificate = $withKey
            ShareConnections = $true; LogPath = "$TestDrive/bots.log"
        }
        $given.SharedData = $secrets = @{ Password = 'hunter2' }
        $replay = ($tree | Start-BotArmy @once @given -Seed 5).Errors[0].Replay

        $replay -split ' (?=-[A-Z])' | Sort-Object | Should -Be (
            '$tree | Invoke-BtTree', "-MaximumRedirection '2'", '-TraceParent', '-Certificate $withKey',
            '-SharedData $secrets', '-Seed 5', '-BotId 0' | Sort-Object)
        (Invoke-Expression $replay).Error | Should -BeLike 'boom*'
    }

    It 'refuses a blank <_>' -ForEach 'LogPath', 'LogField' {
        $given = @{ $_ = ' ' }

        { New-BtDone | Invoke-BtTree @given } | Should -Throw -ErrorId ParameterArgumentValidationError*
    }
}
