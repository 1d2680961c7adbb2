# `botarmy serve` and Redis processes on loopback, for the tests and the benchmarks.

$hostPath = Join-Path $PSScriptRoot .. .. artifacts host ($IsWindows ? 'botarmy.exe' : 'botarmy')

function Get-FreePort {
    $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    try { $probe.Start(); $probe.LocalEndpoint.Port }
    finally { $probe.Dispose() }
}

function Start-Child([string[]] $Command, [hashtable] $Environment = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]] @($Command | Select-Object -Skip 1))
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    foreach ($name in $Environment.Keys) { $start.Environment[$name] = $Environment[$name] }
    $process = [Diagnostics.Process]::Start($start)
    [pscustomobject] @{ Process = $process; Error = $process.StandardError.ReadToEndAsync(); Uri = $null; Said = '' }
}

# Reads a child's output up to a line that matches, and returns the match.
function Wait-Line([psobject] $Child, [string] $Pattern) {
    while (($line = $Child.Process.StandardOutput.ReadLineAsync()).Wait(150000) -and $null -ne $line.Result) {
        $Child.Said += "$($line.Result)`n"
        if ($line.Result -match $Pattern) { return $Matches }
    }
    $Child.Process.Kill($true)
    throw "No line matched '$Pattern'.`n$($Child.Said)$($Child.Error.Result)"
}

# Starts a server and returns at once. Wait-Server fills in its Uri. Its logs and its data go under -Scratch.
function Start-Server {
    param(
        [string] $Scratch, [string[]] $Argument, [string[]] $Prefix = @(), [hashtable] $Environment = @{},
        [int] $Port = 0
    )

    $Environment += @{ TMPDIR = $Scratch; TMP = $Scratch }
    if (-not ($Argument -match '^--(join|redis|data)$')) { $Argument += '--data', (Join-Path $Scratch (New-Guid)) }
    Start-Child (@($Prefix) + $hostPath + 'serve' + '--port' + $Port + $Argument) $Environment
}

function Wait-Server([Parameter(ValueFromPipeline)] [psobject] $Server) {
    process { $Server.Uri = (Wait-Line $Server '^Listening on (\S+)')[1] }
}

function Start-Redis([string] $Scratch, [int] $Port = (Get-FreePort)) {
    $redis = Start-Child 'redis-server', '--bind', '127.0.0.1', '--port', $Port, '--save', '', '--dir', $Scratch
    $null = Wait-Line $redis 'Ready to accept'
    $redis.Uri = "127.0.0.1:$Port"
    $redis
}

# As kill -9 does.
function Stop-Child([Parameter(ValueFromPipeline)] [psobject] $Child) {
    process { if ($Child) { $Child.Process.Kill($true); $Child.Process.WaitForExit() } }
}

function Wait-Until([scriptblock] $Condition, [int] $Seconds = 120) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    while (-not (& $Condition)) {
        if ($watch.Elapsed.TotalSeconds -gt $Seconds) { throw "Still false after $Seconds s: $Condition" }
        Start-Sleep -Milliseconds 100
    }
}

Export-ModuleMember -Function Start-Server, Wait-Server, Start-Redis, Start-Child, Stop-Child, Wait-Until, Get-FreePort
