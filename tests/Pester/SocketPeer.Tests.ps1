BeforeDiscovery {
    $hasPeer = (Get-Command node -ErrorAction Ignore) -and (Test-Path "$PSScriptRoot/../node_modules/ws")
}

BeforeAll { . "$PSScriptRoot/LiveSupport.ps1" }

Describe "Against npm's ws" -Skip:(-not $hasPeer) {
    BeforeAll {
        $key = [Security.Cryptography.ECDsa]::Create([Security.Cryptography.ECCurve+NamedCurves]::nistP256)
        $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new('CN=localhost', $key, 'SHA256')
        $certificate = $request.CreateSelfSigned((Get-Date).AddDays(-1), (Get-Date).AddDays(1))
        Set-Content "$TestDrive/peer.pem" $certificate.ExportCertificatePem(), $key.ExportPkcs8PrivateKeyPem()

        $peer = Start-Peer node, "$PSScriptRoot/../Servers/sockets.js", "$TestDrive/peer.pem"
        $url = "http://127.0.0.1:$(Read-Peer $peer)"
        $secureUrl = "wss://127.0.0.1:$(Read-Peer $peer)"

        function Invoke-Steps([scriptblock] $Steps) {
            New-BtSequence $Steps | Invoke-BtTree -BaseUri $url -WarningAction SilentlyContinue
        }
    }

    AfterAll { Stop-Peer $peer }

    It 'echoes text, nothing, bytes and a megabyte' {
        $result = Invoke-Steps {
            New-BtWebSocket /echo
            foreach ($each in 'héllo 🙂', '', [byte[]] (0, 255), ('x' * 1MB)) { New-BtSend $each; New-BtReceive }
        }
        $text, $empty, $binary, $large = $result.Trace.Response | Where-Object { $_ }
        $text.Text, $empty.Text, $large.Text.Length, $binary.IsBinary | Should -Be 'héllo 🙂', '', 1MB, $true
        $binary.Bytes | Should -Be 0, 255
    }

    It 'echoes white space, which Websocket.Client would refuse to send' {
        $result = Invoke-Steps { New-BtWebSocket /echo; New-BtSend " `n"; New-BtReceive }
        $result.Trace[-1].Response.Text | Should -BeExactly " `n"
    }

    It "follows the run's TLS options" {
        $echo = New-BtSequence { New-BtWebSocket "$secureUrl/echo"; New-BtSend hi; New-BtReceive hi }
        ($echo | Invoke-BtTree).Trace[0].Message | Should -Match 'not trusted'
        ($echo | Invoke-BtTree -SkipCertificateCheck).Outcome | Should -Be Succeed
    }

    It 'joins fragments that are cut inside a character' {
        (Invoke-Steps { New-BtWebSocket /fragments; New-BtReceive '^café$' }).Outcome | Should -Be Succeed
    }

    It 'sends given and default headers and a subprotocol, and keeps the cookies of a handshake' {
        $result = Invoke-Steps {
            New-BtAction { $Bot.Http.Headers['X-Default'] = 'yes' }
            New-BtWebSocket /echo
            New-BtWebSocket /headers -Headers @{ 'X-Bot' = 'b{{Id}}'; 'Sec-WebSocket-Protocol' = 'v1, v2' }
            New-BtReceive
        }
        $seen = $result.Trace[-1].Response.Json
        $seen.'x-bot', $seen.'x-default', $seen.protocol, $seen.cookie | Should -Be b0, yes, v2, 'shard=7'
    }

    It 'handles a burst in order, with no false overflow' {
        $result = Invoke-Steps {
            New-BtWebSocket '/burst?count=3000' -OnMessage {
                if ($Message.Text -ne 'end' -and $Message.Json -ne ++$Context['Seen']) { throw 'Out of order' }
            }
            New-BtReceive '^end$'
        }
        $result.Outcome, $result.Context.Seen | Should -Be Succeed, 3000
        $result.Warnings | Should -BeNullOrEmpty
    }

    It 'reports the messages that were pushed out before New-BtReceive came to them' {
        $result = Invoke-Steps { New-BtWebSocket '/burst?count=1500'; New-BtReceive '^end$'; New-BtReceive }
        $result.Trace[-1].Response.Json | Should -BeGreaterThan 500
        "$($result.Warnings)" | Should -Match 'overflowed'
    }

    It 'times a round trip from the send, whatever a heartbeat or a handler sends meanwhile' {
        $result = Invoke-Steps {
            New-BtWebSocket /slow -OnMessage { if ($Message.Text -eq 'ping') { Send-BotWebSocket pong } }
            New-BtSend ping
            New-BtWait 100ms
            New-BtBackground { New-BtWait 20ms; New-BtSend beat }
            New-BtSend ask
            New-BtWait 150ms
            New-BtReceive ask -Name Answer
        }
        ($result.Trace | Where-Object Name -EQ Answer).Duration.TotalMilliseconds | Should -BeGreaterThan 190
    }

    It 'dies with the cause when the server <What>' -ForEach @(
        @{ What = 'closes first'; Path = '/close?code=1000'; Cause = 'Closed by the server with status 1000' }
        @{ What = 'gives a reason'; Path = '/close?code=4001&reason=banned'; Cause = 'status 4001 \(banned\)' }
        @{ What = 'cuts the line'; Path = '/cut'; Cause = 'no Close frame|reset' }
    ) {
        (Invoke-Steps { New-BtWebSocket $Path; New-BtSend go; New-BtWait 1h }).Error | Should -Match $Cause
    }

    It 'dies of <_> that is over the limit' -ForEach 'a message', 'an event' {
        $open = $_ -eq 'a message' ? (New-BtWebSocket /huge) : (New-BtEventStream /endless)
        (Invoke-Steps { $open; New-BtWait 1h }).Error | Should -Match 'too large'
    }

    It 'lets a bot read a goodbye and leave, but not use the socket again' {
        $goodbye = { New-BtWebSocket '/close?code=1000&last=bye'; New-BtSend quit; New-BtWait 50ms; New-BtReceive bye }
        (Invoke-Steps { & $goodbye; New-BtDisconnect }).Outcome | Should -Be Succeed
        (Invoke-Steps { & $goodbye; New-BtReceive }).Error | Should -Match 'status 1000'
    }

    It 'closes with status 1000 when the bot ends' {
        $null = Invoke-Steps { New-BtWebSocket /noted }
        Wait-Until { Invoke-RestMethod "$url/closes" }
        Invoke-RestMethod "$url/closes" | Should -Be 1000
    }

    It 'stops although the server never answers Close, and says so' {
        $army = New-BtSequence { New-BtWebSocket /deaf; New-BtWait 1h } | Start-BotArmy -Count 3 -BaseUri $url
        Wait-Until { (Get-BotResult $army).Steps.Succeeded -eq 3 }
        $null = Stop-BotArmy $army -GracePeriod 1s -WarningAction SilentlyContinue
        $warnings = "$((Get-BotResult $army).Warnings)"
        $warnings | Should -Match 'did not answer Close'
        $warnings | Should -Not -Match 'left behind'
    }

    It 'reads two data lines as one event, and fails at once when the stream is over' {
        $result = Invoke-Steps { New-BtEventStream /lines; New-BtReceive; New-BtReceive; New-BtReceive -Timeout 1h }
        $first, $second = $result.Trace.Response | Where-Object { $_ }
        $first.Text, $first.EventType, $first.EventId | Should -Be "a`nb", note, 7
        $second.Text, $second.EventType, $second.EventId | Should -Be c, message, 7
        $result.Outcome | Should -Be Fail
    }

    It 'resumes a stream from the last id' {
        $result = Invoke-Steps { New-BtEventStream /resume -Reconnect; New-BtRepeat -Count 3 { New-BtReceive } }
        $result.Trace.Response.Where({ $_ }).Text | Should -Be 1, 2, 3
    }
}
