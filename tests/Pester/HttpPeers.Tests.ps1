# HTTP against programs that others wrote. Their logs say what they received.
BeforeDiscovery {
    $hasOpenSsl = [bool] (Get-Command openssl -CommandType Application -ErrorAction Ignore)
    $hasNginx = $hasOpenSsl -and (Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore)
    $hasProxy = $hasNginx -and (Get-Command tinyproxy -CommandType Application -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Import-Module (Join-Path $RepositoryRoot tests Tools Tinyproxy.psm1)
    Import-Module (Join-Path $RepositoryRoot tests Tools Nginx.psm1)
    $keys = "$TestDrive"

    function Invoke-OpenSsl {
        $ended = Invoke-Program (@('openssl') + $args)
        if ($ended.ExitCode) { throw $ended.Error }
    }

    function New-Certificate([string] $Name, [string] $Issuer) {
        $signer = @(if ($Issuer) { '-CA', "$keys/$Issuer.pem", '-CAkey', "$keys/$Issuer.key" })
        Invoke-OpenSsl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj "/CN=$Name" `
            -keyout "$keys/$Name.key" -out "$keys/$Name.pem" @signer
    }

    function Export-Pfx([string] $File, [string] $Name, [string] $Password) {
        Invoke-OpenSsl pkcs12 -export -in "$keys/$Name.pem" -inkey "$keys/$Name.key" -certfile "$keys/middle.pem" `
            -passout "pass:$Password" -out "$keys/$File"
    }

    # nginx writes a line after it has answered.
    function Read-Log([string] $Folder, [int] $Count) {
        Wait-Until { [IO.File]::ReadAllLines("$Folder/access.log").Count -ge $Count }
        [IO.File]::ReadAllLines("$Folder/access.log")
    }

    if (Get-Command openssl -CommandType Application -ErrorAction Ignore) {
        New-Certificate localhost
        New-Certificate root
        New-Certificate middle root
        New-Certificate bot middle
        Export-Pfx bot.pfx bot
        Export-Pfx locked.pfx bot secret
        Export-Pfx stranger.pfx localhost
    }
    $tls = "ssl_certificate $keys/localhost.pem; ssl_certificate_key $keys/localhost.key;
        ssl_protocols TLSv1.2 TLSv1.3; access_log access.log tls;"
    $trusting = @{ SkipCertificateCheck = $true }
}

Describe 'Against nginx' -Skip:(-not $hasNginx) {
    It 'sends again each <Method> that a GOAWAY after <Limit> left unprocessed, and no other' -ForEach @(
        @{ Method = 'GET'; Limit = 100; Passes = 50 }
        @{ Method = 'POST'; Limit = 100; Passes = 50 }
        @{ Method = 'POST'; Limit = 5; Passes = 5 }
    ) {
        Use-Nginx -Listen 'ssl http2' -Directives "$tls keepalive_requests $Limit;" {
            param($url, $folder)
            $body = $Method -eq 'POST' ? @{ Body = 'a' } : @{}
            $result = New-BtRequest $url -Method $Method @body |
                Start-BotArmy -Count 60 -Iterations $Passes -HttpVersion 2 -ShareConnections @trusting -Wait

            $result.Errors | Should -BeNullOrEmpty
            $result.Requests.Count | Should -Be (60 * $Passes)
            (Read-Log $folder (60 * $Passes)).Count | Should -Be (60 * $Passes)
        }
    }

    It 'does so for Invoke-RestMethod too' {
        Use-Nginx -Listen 'ssl http2' -Directives "$tls keepalive_requests 5;" {
            param($url, $folder)
            $result = New-BtAction { $null = irm $url -Method Post -Body a -HttpVersion 2.0 -SkipCertificateCheck } |
                Start-BotArmy -Count 60 -Iterations 5 -Wait

            $result.Errors | Should -BeNullOrEmpty
            (Read-Log $folder 300).Count | Should -Be 300
        }
    }

    It 'resumes no TLS session of another bot' {
        Use-Nginx -Listen 'ssl http2' -Directives $tls {
            param($url, $folder)
            foreach ($version in '1.1', '2') {
                1..3 | ForEach-Object { $null = New-BtRequest $url | Invoke-BtTree -HttpVersion $version @trusting }
            }
            $null = New-BtAction {
                irm $url -SkipCertificateCheck -DisableKeepAlive
                irm $url -SkipCertificateCheck -DisableKeepAlive -TimeoutSec 60
            } | Invoke-BtTree -Iterations 2

            # The console does resume, which shows that nginx would let the bots.
            1..2 | ForEach-Object { $null = Invoke-RestMethod $url -SkipCertificateCheck }
            $resumed = (Read-Log $folder 12).ForEach({ $_.Split(' ')[4] })
            -join $resumed | Should -BeLike '..........?r'
        }
    }

    It 'sends the intermediate certificates of a .pfx file' {
        $verifying = "$tls ssl_client_certificate $keys/root.pem; ssl_verify_client on; ssl_verify_depth 2;"
        Use-Nginx -Listen 'ssl http2' -Directives $verifying {
            param($url)
            $loader = [Security.Cryptography.X509Certificates.X509CertificateLoader]
            $all = $loader::LoadPkcs12CollectionFromFile("$keys/locked.pfx", 'secret', 'Exportable')
            $leaf = Get-PfxCertificate "$keys/bot.pfx"
            $middle = $loader::LoadCertificateFromFile("$keys/middle.pem")
            function Get-Status($Certificate, $Version = '1.1') {
                $run = New-BtRequest $url | Invoke-BtTree -Certificate $Certificate -HttpVersion $Version @trusting
                $run.Trace[0].Response.StatusCode
            }

            Get-Status "$keys/bot.pfx" | Should -Be 200
            Get-Status (Get-Item "$keys/bot.pfx") 2 | Should -Be 200
            Get-Status $all | Should -Be 200
            Get-Status $middle, $leaf | Should -Be 200
            Get-Status $leaf | Should -Be 400
        }
    }

    It 'gives the 413 that ends a large upload over HTTP/<_>' -ForEach '1.1', '2' {
        $version = $_
        Use-Nginx -Listen 'ssl http2' -Directives "$tls lingering_close off;" {
            param($url)
            $large = [byte[]]::new(16MB)
            $run = New-BtAction {
                $Context.Statuses = @(
                    (Invoke-BotRequest $url -Method Post -Body $large).StatusCode
                    $call = @{ Method = 'Post'; HttpVersion = [version] ($version -replace '^2', '2.0') }
                    (iwr $url @call -Body $large -SkipCertificateCheck -SkipHttpErrorCheck).StatusCode
                    (iwr $url @call -Body a -SkipCertificateCheck).StatusCode
                )
            } | Invoke-BtTree -HttpVersion $version @trusting

            $run.Context.Statuses | Should -Be 413, 413, 200
        }
    }

    It 'says that a port with only HTTP/1.1 does not speak HTTP/2, and falls back over TLS' {
        Use-Nginx {
            param($url)
            $run = New-BtRequest $url | Invoke-BtTree -HttpVersion 2
            $run.Trace[0].Response.Error | Should -Be 'The server does not speak HTTP/2'
        }
        Use-Nginx -Listen ssl -Directives $tls {
            param($url)
            $run = New-BtRequest $url | Invoke-BtTree -HttpVersion 2 @trusting
            $run.Trace[0].Response.HttpVersion | Should -Be '1.1'
        }
    }
}

Describe '-Certificate' -Skip:(-not $hasOpenSsl) {
    It 'refuses <File>, and says why' -ForEach @(
        @{ File = 'locked.pfx'; Message = '*locked.pfx*password*LoadPkcs12CollectionFromFile*' }
        @{ File = 'none.pfx'; Message = '*none.pfx*' }
        @{ File = 'bot.pem'; Message = '*private key*' }
    ) {
        { New-BtAction { } | Invoke-BtTree -Certificate "$keys/$File" } | Should -Throw $Message
    }

    It 'is named as the cause when OpenSSL refuses it under TLS 1.3' {
        $port = Get-FreePort
        $server = Start-Program openssl, s_server, -accept, "127.0.0.1:$port", -www, -tls1_3, -Verify, 2,
        -verify_return_error, -CAfile, "$keys/root.pem", -cert, "$keys/localhost.pem", -key, "$keys/localhost.key"
        try {
            $url = "https://localhost:$port"
            function Get-Cause($Tree, $Options = @{}) {
                ($Tree | Invoke-BtTree @trusting @Options).Trace[0].Response.Error
            }
            $request = New-BtRequest $url
            Wait-Until { (Get-Cause $request) -ne 'Connection refused' }

            $missing = 'TLS failed: the server asked for a client certificate (see -Certificate)'
            foreach ($version in '1.1', '2') {
                Get-Cause $request @{ HttpVersion = $version } | Should -Be $missing
                Get-Cause $request @{ HttpVersion = $version; Certificate = "$keys/stranger.pfx" } |
                    Should -Match 'refused the client certificate|client certificate may be refused'
                Get-Cause $request @{ HttpVersion = $version; Certificate = "$keys/bot.pfx" } | Should -BeNullOrEmpty
            }
            foreach ($limit in 0, 60) {
                Get-Cause (New-BtAction { try { irm $url -SkipCertificateCheck -TimeoutSec $limit } catch { } }) |
                    Should -Be $missing
            }
        }
        finally { $server.Process.Kill($true) }
    }
}

Describe 'Through tinyproxy' -Skip:(-not $hasProxy) {
    It 'sends the login with the first <Method>, and never to the server' -ForEach @(
        @{ Method = 'GET'; Listen = '' }
        @{ Method = 'CONNECT'; Listen = 'ssl' }
    ) {
        Use-Nginx -Listen $Listen -Directives "$tls if (`$http_proxy_authorization) { return 500; }" {
            param($url)
            $received = Use-Tinyproxy {
                param($address)
                $run = New-BtRequest $url | Invoke-BtTree -Proxy "http://ann:secret@$address" @trusting
                $run.Trace[0].Response.StatusCode | Should -Be 200

                $run = New-BtRequest $url | Invoke-BtTree -Proxy "http://ann:wrong@$address" @trusting
                $run.Trace[0].Response.Succeeded | Should -BeFalse
            }

            $received | Should -Be $Method, $Method
        }
    }
}
