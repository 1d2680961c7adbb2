# What the benchmarks share: a target on one core, load on another, the peers, and comparison in alternating rounds.
# Each Measure- function runs once and returns its figure.
Import-Module (Join-Path $PSScriptRoot .. Tools Processes.psm1)
Import-Module (Join-Path $PSScriptRoot .. Tools Nginx.psm1)
Import-Module (Join-Path $PSScriptRoot Goals.psm1)

$ErrorActionPreference = 'Stop'
$artifacts = Join-Path (Split-Path (Split-Path $PSScriptRoot)) artifacts
$quick = Test-Quick

$Bench = [pscustomobject] @{
    Quick       = $quick
    Seconds     = $quick ? 1 : 8
    # On one core, .NET takes up to this long to optimize the code that runs most.
    WarmUp      = $quick ? 1 : 12
    Rounds      = $quick ? 1 : 3
    Connections = 50
    ModulePath  = Join-Path $artifacts module BotArmy BotArmy.psd1
    HostPath    = Join-Path $artifacts host ($IsWindows ? 'botarmy.exe' : 'botarmy')
}
$Bench | Add-Member ServicesPath (Join-Path $artifacts bin Services release Services.dll)
$Bench | Add-Member Duration ($Bench.WarmUp + $Bench.Seconds + 1)

# The words that keep a command on the load's core or the target's. There are none where pinning cannot be had.
function Get-Pinning([ValidateSet('Load', 'Target')] [string] $Role) {
    if (-not $IsLinux) { return }
    $allowed = [long] [Diagnostics.Process]::GetCurrentProcess().ProcessorAffinity
    $cores = (0..62).Where({ $allowed -band (1L -shl $_) })
    'taskset', '-c', "$($cores[$Role -eq 'Load' ? 0 : -1])"
}

# Runs a block with the address of an nginx on the target's core.
function Use-Target([scriptblock] $Script, [string] $Directives, [string] $Listen) {
    $keys = [IO.Directory]::CreateTempSubdirectory('botarmy-keys-').FullName
    try {
        if ($Listen -match 'ssl') {
            $null = Invoke-Load openssl, req, -x509, -newkey, rsa:2048, -nodes, -subj, /CN=localhost,
                -keyout, "$keys/key.pem", -out, "$keys/certificate.pem"
            $Directives += " ssl_certificate $keys/certificate.pem; ssl_certificate_key $keys/key.pem;"
        }
        Use-Nginx $Script -Directives $Directives -Listen $Listen -Prefix @(Get-Pinning Target)
    }
    finally { Remove-Item -LiteralPath $keys -Recurse }
}

# Runs a block with the HTTP/1.1 and HTTP/2 addresses of the tests' ASP.NET Core application, on the target's core.
function Use-Services([scriptblock] $Script) {
    $command = @(Get-Pinning Target) + 'dotnet', $Bench.ServicesPath
    $start = [Diagnostics.ProcessStartInfo]::new($command[0], [string[]] $command[1..($command.Count - 1)])
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    $process = [Diagnostics.Process]::Start($start)
    try {
        $addresses = $process.StandardOutput.ReadLine().Split() -replace '^', 'http://127.0.0.1:'
        & $Script $addresses[0] $addresses[1]
    }
    finally { $process.Kill() }
}

function Invoke-Load([string[]] $Command, [switch] $AllCores) {
    if (-not (Get-Command $Command[0] -ErrorAction Ignore)) {
        throw "$($Command[0]) is missing. On Debian: apt-get install nginx-light wrk hey nghttp2-client python3-locust"
    }
    $run = Invoke-Program (@(if (-not $AllCores) { Get-Pinning Load }) + $Command) -TimeoutSeconds 3600
    if ($run.ExitCode) { throw "$($Command[0]) ended with code $($run.ExitCode).`n$($run.Output)`n$($run.Error)" }
    $run.Output
}

# A rate of errors is no rate, so a report that shows any is refused.
function Read-Rate([string] $Report, [string] $Trouble) {
    if ($Report -match $Trouble -or $Report -notmatch 'Requests/sec:\s*([1-9][\d.]*)') {
        throw "No clean run:`n$Report"
    }
    [double] $Matches[1]
}

# wrk and hey cannot leave the start of a run out of their report, so their warm-up is a run of its own.
function Invoke-WarmLoad([string[]] $Command, [string] $DurationFlag, [string] $Uri) {
    $null = Invoke-Load ($Command + $DurationFlag + "$($Bench.WarmUp)s" + $Uri)
    Invoke-Load ($Command + $DurationFlag + "$($Bench.Seconds)s" + $Uri)
}

# With the headers that a bot sends, since nginx is often the limit.
function Measure-Wrk([string] $Uri) {
    $command = 'wrk', '-t1', "-c$($Bench.Connections)",
        '-H', 'User-Agent: BotArmy/0.2.0', '-H', 'Accept: */*', '-H', 'Accept-Encoding: gzip, deflate, br'
    Read-Rate (Invoke-WarmLoad $command '-d' $Uri) 'Non-2xx|Socket errors'
}

function Measure-Hey([string] $Uri) {
    Read-Rate (Invoke-WarmLoad hey, -c, $Bench.Connections '-z' $Uri) 'Error dist|\[[345]\d\d\]\s+\d+ resp'
}

function Measure-H2load([string] $Uri) {
    $report = Invoke-Load h2load, -t1, -m1, "-c$($Bench.Connections)", "-D$($Bench.Seconds)", '--warm-up-time=2', $Uri
    Read-Rate ($report -replace '([\d.]+) req/s', 'Requests/sec: $1') '[1-9]\d* (failed|errored)|[1-9]\d* [45]xx'
}

function Invoke-Locust([string] $Uri, [string] $User, [int] $Count, [int] $WarmUp, [int] $Seconds, [string[]] $More) {
    Invoke-Load ('locust', '-f', (Join-Path $PSScriptRoot locustfile.py), $User, '--headless', '--only-summary',
        '-u', $Count, '-r', ([Math]::Min($Count, 1000)), '-H', $Uri,
        '-t', "$($WarmUp + $Seconds)s", '--warm-up', $WarmUp + @($More | Where-Object { $_ }))
}

function Measure-Locust([string] $Uri, [string] $User = 'Visitor') {
    Read-Rate (Invoke-Locust $Uri $User $Bench.Connections $Bench.WarmUp $Bench.Seconds) 'Failures: [1-9]'
}

# The rate of a clean run's requests, or of its actions, in the whole seconds after its warm-up.
function Get-SettledRate {
    param([object] $Result, [ValidateSet('Requests', 'Actions')] [string] $Of = 'Requests')

    if ($Result.Errors) { throw "No clean run: $($Result.Errors -join '; ')" }
    $settled = $Result.Timeline.Where({ $_.End.TotalSeconds -gt $Bench.WarmUp + 0.5 }, 'SkipUntil')
    $settled = @($settled | Select-Object -First $Bench.Seconds)
    ($settled.ForEach({ $_.$Of.Count }) | Measure-Object -Sum).Sum / ($settled[-1].End - $settled[0].Start).TotalSeconds
}

# Runs a block in a fresh process that has the module, $Bench and Get-SettledRate. Its last output is a figure, or
# a table of them by name, and its arguments arrive as text.
function Measure-Script {
    param(
        [Parameter(Mandatory)] [scriptblock] $Script,
        [string[]] $ArgumentList = @(),
        [ValidateSet('Host', 'Pwsh')] [string] $In = 'Host',
        [switch] $AllCores
    )

    $file = Join-Path ([IO.Directory]::CreateTempSubdirectory('botarmy-bench-').FullName) run.ps1
    try {
        Set-Content -LiteralPath $file @(
            "`$ErrorActionPreference = 'Stop'"
            if ($In -eq 'Pwsh') { "Import-Module '$($Bench.ModulePath.Replace("'", "''"))'" }
            "`$Bench = '$(($Bench | ConvertTo-Json -Compress).Replace("'", "''"))' | ConvertFrom-Json"
            "function Get-SettledRate {${function:Get-SettledRate}}"
            "& {$Script} @args | Select-Object -Last 1 | ConvertTo-Json -Compress"
        )
        $program = $In -eq 'Host' ? ($Bench.HostPath, 'run') : (@(Get-PwshCommand) + '-File')
        $lines = (Invoke-Load ($program + $file + $ArgumentList) -AllCores:$AllCores) -split '\r?\n'
        $lines[-1] | ConvertFrom-Json -AsHashtable
    }
    finally { Remove-Item -LiteralPath (Split-Path $file) -Recurse }
}

function Get-Median([double[]] $Value) {
    $sorted = @($Value | Sort-Object)
    ($sorted[[Math]::Floor(($sorted.Count - 1) / 2)] + $sorted[[Math]::Floor($sorted.Count / 2)]) / 2
}

# Runs each contender once a round, so that a drift in the machine's speed falls on all alike, and prints the medians.
function Compare-Contender {
    param(
        [Parameter(Mandatory)] [string] $Title,
        # Names, each with a block that returns a figure, or a table of them that become rows named 'name: key'.
        [Parameter(Mandatory)] [Collections.IDictionary] $Contender,
        # What the medians must meet, as for Write-Verdict.
        [Parameter(Mandatory)] [hashtable[]] $Goal,
        [int] $Rounds = $Bench.Rounds
    )

    $figures = [ordered] @{}
    function Add-Figure([string] $Row, [object] $Value) {
        $figures[$Row] += @([double] ($Value ?? $(throw "$Row gave no figure.")))
    }

    foreach ($round in 1..$Rounds) {
        foreach ($name in $Contender.Keys) {
            $found = & $Contender[$name]
            if ($found -isnot [Collections.IDictionary]) { Add-Figure $name $found }
            else { foreach ($key in $found.Keys) { Add-Figure "${name}: $key" $found[$key] } }
        }
    }

    Write-Host "`n$Title"
    $figures.GetEnumerator() | Format-Table @{ Name = 'Contender'; Expression = 'Key' },
        @{ Name = 'Median'; Expression = { Format-Figure (Get-Median $_.Value) }; Alignment = 'Right' },
        @{ Name = 'Runs'; Expression = { $_.Value.ForEach({ Format-Figure $_ }) -join '  ' } } |
        Out-String -Width 120 -Stream | Write-Host
    $medians = @{}
    foreach ($row in $figures.Keys) { $medians[$row] = Get-Median $figures[$row] }
    Write-Verdict $medians $Goal
}

Export-ModuleMember -Variable Bench -Function Use-Target, Use-Services, Measure-*, Compare-Contender, Get-Median,
    Get-Pinning, Get-SettledRate, Invoke-Load, Invoke-Locust, Invoke-WarmLoad, Write-Verdict,
    Complete-Benchmark, Get-PwshCommand, Invoke-Program, Start-Program, Wait-Program
