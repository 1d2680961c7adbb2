# Child processes for the build, the tests and the benchmarks.

# The words that start this same PowerShell, which need not be on PATH: the .NET tool runs as `dotnet pwsh.dll`.
function Get-PwshCommand {
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll }
    '-NoProfile', '-NonInteractive'
}

# Runs a block with these environment variables, then puts the old values back.
function Use-Environment([hashtable] $Variable, [scriptblock] $Script) {
    $before = @{}
    foreach ($name in $Variable.Keys) { $before[$name] = [Environment]::GetEnvironmentVariable($name) }
    try {
        foreach ($name in $Variable.Keys) { Set-Item "env:$name" $Variable[$name] }
        & $Script
    }
    finally { foreach ($name in $before.Keys) { Set-Item "env:$name" $before[$name] } }
}

# Starts a program (the first word) with its streams captured. Wait-Program collects it.
function Start-Program([string[]] $Command, [hashtable] $Environment = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new($Command[0], [string[]] @($Command | Select-Object -Skip 1))
    $start.WorkingDirectory = $PWD.ProviderPath
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment['NO_COLOR'] = '1'
    foreach ($name in $Environment.Keys) { $start.Environment[$name] = $Environment[$name] }
    $process = [Diagnostics.Process]::Start($start)
    [pscustomobject] @{
        Command = $Command
        Process = $process
        Output  = $process.StandardOutput.ReadToEndAsync()
        Error   = $process.StandardError.ReadToEndAsync()
    }
}

# Returns ExitCode, Output and Error. A program that outlasts the time-out is killed, and that is an error.
function Wait-Program([Parameter(ValueFromPipeline)] [psobject] $Program, [int] $TimeoutSeconds = 120) {
    process {
        $process = $Program.Process
        try {
            $process.StandardInput.Close()
            # Short waits let Ctrl+C through.
            for ($waited = 0; -not $process.WaitForExit(1000); $waited++) {
                if ($waited -lt $TimeoutSeconds) { continue }
                $process.Kill($true)
                throw "'$($Program.Command)' did not end in $TimeoutSeconds s.`n$($Program.Output.Result)"
            }
            [pscustomobject] @{
                ExitCode = $process.ExitCode
                Output   = $Program.Output.Result.TrimEnd()
                Error    = $Program.Error.Result.TrimEnd()
            }
        }
        finally { $process.Kill($true) }
    }
}

function Invoke-Program([string[]] $Command, [hashtable] $Environment = @{}, [int] $TimeoutSeconds = 120) {
    Start-Program $Command $Environment | Wait-Program -TimeoutSeconds $TimeoutSeconds
}

# Runs a block in a fresh PowerShell, where any error is fatal. Arguments arrive as text.
function Invoke-Pwsh([scriptblock] $Script, [string[]] $ArgumentList, [int] $TimeoutSeconds = 120) {
    $text = "`$ErrorActionPreference = 'Stop'; & {$Script} @args"
    Invoke-Program (@(Get-PwshCommand) + '-CommandWithArgs', $text + @($ArgumentList | Where-Object { $null -ne $_ })) `
        -TimeoutSeconds $TimeoutSeconds
}
