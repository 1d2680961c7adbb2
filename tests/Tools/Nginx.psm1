# A real web server on loopback, for benchmarks and for tests that need one that is not ours.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    try { $listener.LocalEndpoint.Port } finally { $listener.Stop() }
}

# Runs a block with the address and the scratch folder of an nginx that answers every path with a little JSON.
function Use-Nginx {
    param(
        [Parameter(Mandatory)] [scriptblock] $Script,
        # Directives for the server block. A relative path, as in 'access_log access.log;', is in the scratch folder.
        [string] $Directives,
        # Words for the listen directive, such as 'ssl http2'. With ssl, the address is https://localhost.
        [string] $Listen,
        # Words to put before the command, such as those that pin it to a core.
        [string[]] $Prefix = @()
    )

    $program = Get-Command nginx, /usr/sbin/nginx -CommandType Application -ErrorAction Ignore |
        Select-Object -First 1 -ExpandProperty Source
    if (-not $program) { throw 'nginx is missing. On Debian: apt-get install nginx-light' }
    $folder, $port = [IO.Directory]::CreateTempSubdirectory('botarmy-nginx-').FullName, (Get-FreePort)
    Set-Content -LiteralPath (Join-Path $folder nginx.conf) @"
$(if ($Directives -match '\becho_') { 'load_module /usr/lib/nginx/modules/ngx_http_echo_module.so;' })
daemon off; master_process off; pid nginx.pid;
events { worker_connections 16384; }
http {
    log_format tls '`$request_method `$uri `$status `$connection `$ssl_session_reused `$ssl_client_verify';
    log_format sizes '`$connection `$request_length `$bytes_sent `$content_length';
    access_log off; keepalive_requests 1000000000; default_type application/json;
    $(('client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi').ForEach({ "${_}_temp_path $_;" }))
    server {
        listen 127.0.0.1:$port $Listen backlog=4096;
        location / { return 200 '{"ok":true}'; }
        $Directives
    }
}
"@
    $nginx = Start-Program ($Prefix + $program, '-p', $folder, '-c', 'nginx.conf', '-e', 'stderr')
    try {
        # nginx writes this file once it is listening.
        while (-not [IO.File]::Exists((Join-Path $folder nginx.pid))) {
            if ($nginx.Process.WaitForExit(20)) { throw "nginx did not start. $($nginx.Error.Result)" }
        }
        & $Script ($Listen -match 'ssl' ? "https://localhost:$port" : "http://127.0.0.1:$port") $folder
    }
    finally {
        $nginx.Process.Kill($true)
        $nginx.Process.WaitForExit()
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}
