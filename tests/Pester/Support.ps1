# Dot-source this in BeforeAll: it imports the built module and names what tests of the build's output need.
$RepositoryRoot = Split-Path (Split-Path $PSScriptRoot)
$ModulePath = Join-Path $RepositoryRoot artifacts module BotArmy BotArmy.psd1
$HostPath = Join-Path $RepositoryRoot artifacts host ($IsWindows ? 'botarmy.exe' : 'botarmy')
$ServicesPath = Join-Path $RepositoryRoot artifacts bin Services release Services.dll
$Pester5Path = Join-Path $RepositoryRoot artifacts tools Pester 5.9.1 Pester.psd1

Import-Module $ModulePath -Global
Import-Module (Join-Path $RepositoryRoot tests Tools Processes.psm1) -Global
Import-Module (Join-Path $RepositoryRoot tests Tools Runspaces.psm1) -Global

function Wait-Until([scriptblock] $Condition, [int] $Seconds = 120) {
    # A condition may look at what is not there yet.
    Set-StrictMode -Off
    for ($deadline = [datetime]::UtcNow.AddSeconds($Seconds); -not (& $Condition); Start-Sleep -Milliseconds 50) {
        if ([datetime]::UtcNow -gt $deadline) { throw "Still false after $Seconds s: $Condition" }
    }
}

# A sample's action that trips on strict mode only kills its bot, so the sample ends well and prints the cause.
$StrictModeFault = 'cannot be found on this|because it has not been set|outside the bounds of'

# Runs a block that runs a sample, and returns its last try. A busy machine can make a sound sample miss a threshold on
# time, so that fault, and no other, earns up to two more tries.
function Invoke-AgainIfSlow([scriptblock] $Sample) {
    foreach ($try in 1..3) {
        $run = & $Sample
        if ($run.Error -notmatch '\bp\d+ < \S+: was ') { break }
    }
    $run
}

# Starts a server that prints what tests need, a line at a time, and ends when its input is closed.
function Start-Peer([string[]] $Command) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]] @($Command | Select-Object -Skip 1))
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.StandardOutputEncoding = [Text.Encoding]::UTF8
    $process = [Diagnostics.Process]::Start($start)
    [pscustomobject] @{ Process = $process; Error = $process.StandardError.ReadToEndAsync() }
}

function Read-Peer([psobject] $Peer) {
    $line = $Peer.Process.StandardOutput.ReadLineAsync().WaitAsync([timespan]::FromMinutes(5)).GetAwaiter().GetResult()
    $line ?? $(throw "The server has ended: $($Peer.Error.Result)")
}

function Stop-Peer([psobject] $Peer) { $Peer.Process.StandardInput.Close() }

# Runs an army until it has a success, has its server restarted, and stops it at the first success after that.
function Invoke-AcrossRestart([BotArmy.BtNode] $Tree, [hashtable] $With, [scriptblock] $Restart) {
    $army = $Tree | Start-BotArmy @With -Duration 5m -WarningAction Ignore
    try {
        Wait-Until { (Get-BotResult $army).Requests.Succeeded }
        . $Restart
        $before = (Get-BotResult $army).Requests.Succeeded
        Wait-Until { (Get-BotResult $army).Requests.Succeeded -gt $before + 20 }
    }
    finally { Stop-BotArmy $army -WarningAction Ignore }
}

# Runs a block with the address of a port that takes connections and never says a word.
function Use-SilentPeer([scriptblock] $Script) {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    try { $listener.Start(); & $Script "http://$($listener.LocalEndpoint)" }
    finally { $listener.Dispose() }
}

# Twenty bots must all come to a call that is never answered, though there is only one worker.
function Assert-Suspends([string] $Call, [string] $BaseUri, [BotArmy.BtNode] $Before = (New-BtChance 1)) {
    $arrived = [Threading.CountdownEvent]::new(20)
    $action = New-BtAction ([scriptblock]::Create("`$null = `$arrived.Signal(); $Call"))
    try {
        $env:BOTARMY_MAX_WORKERS = 1
        $null = New-BtSequence $Before, $action | Start-BotArmy -Count 20 -Iterations 1 -BaseUri $BaseUri
        $arrived.Wait(25000) | Should -BeTrue
    }
    finally {
        $env:BOTARMY_MAX_WORKERS = $null
        $null = Get-BotArmy | Where-Object State -NE Completed | Stop-BotArmy -GracePeriod 0 -WarningAction Ignore
    }
}

# The cause of the last step of a bot's one pass, or of its death.
function Get-Cause([Parameter(ValueFromPipeline)] [BotArmy.BtNode] $Tree, [string] $BaseUri) {
    process {
        $run = $Tree | Invoke-BtTree -BaseUri $BaseUri -WarningAction Ignore
        $run.Outcome -eq 'Error' ? $run.Error : $run.Trace[-1].Message
    }
}
