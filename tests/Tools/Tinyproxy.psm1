# A real proxy on loopback.
Import-Module (Join-Path $PSScriptRoot Processes.psm1)
Import-Module (Join-Path $PSScriptRoot Nginx.psm1)

# Runs a block with the host and port of a tinyproxy that admits ann with the password "secret".
# Returns the method of each request that the proxy received, those that it refused too.
function Use-Tinyproxy([Parameter(Mandatory)] [scriptblock] $Script) {
    $folder = [IO.Directory]::CreateTempSubdirectory('botarmy-tinyproxy-').FullName
    $port = Get-FreePort
    Set-Content -LiteralPath "$folder/conf" @"
Listen 127.0.0.1
Port $port
BasicAuth ann secret
LogLevel Connect
LogFile "$folder/log"
PidFile "$folder/pid"
"@
    $proxy = Start-Program tinyproxy, -d, -c, "$folder/conf"
    try {
        # It writes this file once it is listening.
        while (-not [IO.File]::Exists("$folder/pid")) {
            if ($proxy.Process.WaitForExit(20)) { throw "tinyproxy did not start. $($proxy.Error.Result)" }
        }
        $null = & $Script "127.0.0.1:$port"
        [regex]::Matches((Get-Content -Raw "$folder/log"), 'Request \(.*?\): (\w+)').ForEach({ $_.Groups[1].Value })
    }
    finally {
        $proxy.Process.Kill($true)
        $proxy.Process.WaitForExit()
        Remove-Item -LiteralPath $folder -Recurse -Force
    }
}
