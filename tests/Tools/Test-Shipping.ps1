# Installs BotArmy in each of its three ways, outside the checkout and for a scratch user, and runs the quickstart.
$ErrorActionPreference = 'Stop'
if ($IsWindows) { throw "Windows has no way to point a user's folders elsewhere. Run this on Linux or macOS." }
Import-Module (Join-Path $PSScriptRoot Processes.psm1)

$root = Split-Path (Split-Path $PSScriptRoot)
$packages = Join-Path $root artifacts packages
$scratch = [IO.Directory]::CreateTempSubdirectory('botarmy shipping ').FullName
$pwsh = @(Get-PwshCommand)

# Runs the commands in turn as a new user. The last must print the quickstart's result.
function Test-Way([string] $Name, [scriptblock] $Commands) {
    $userHome = (New-Item (Join-Path $scratch $Name) -ItemType Directory).FullName
    $user = @{
        HOME = $userHome; DOTNET_CLI_HOME = $userHome; PSModulePath = ''
        XDG_DATA_HOME = "$userHome/.local/share"; XDG_CONFIG_HOME = "$userHome/.config"
        XDG_CACHE_HOME = "$userHome/.cache"
        NUGET_PACKAGES = $env:NUGET_PACKAGES ?? (Join-Path $HOME .nuget packages)
    }
    $null = [IO.Directory]::CreateDirectory($user.XDG_DATA_HOME)
    foreach ($command in & $Commands $userHome) {
        $run = Invoke-Program $command $user -TimeoutSeconds 900
        if ($run.ExitCode) { throw "The $Name failed at: $command`n$($run.Output)`n$($run.Error)" }
    }
    if ($run.Error -or $run.Output -notmatch 'Browse') { throw "The $Name gave:`n$($run.Output)`n$($run.Error)" }
    "The $Name runs the quickstart."
}

Push-Location -LiteralPath $scratch
try {
    Copy-Item -LiteralPath (Join-Path $root examples 01-quickstart.ps1) quickstart.ps1
    $inPwsh = $pwsh + '-Command', 'Import-Module BotArmy -ErrorAction Stop; ./quickstart.ps1'
    $install = 'Register-PSResourceRepository Local $args[0] -Trusted; Install-PSResource BotArmy -Repository Local'

    Test-Way 'tool' {
        , ('dotnet', 'tool', 'install', '--global', 'BotArmy.Tool', '--source', $packages)
        , ("$args/.dotnet/tools/botarmy", 'run', 'quickstart.ps1')
    }
    Test-Way 'module' {
        , ($pwsh + '-CommandWithArgs', $install, $packages)
        # The module starts its practice server through the tool.
        , ('dotnet', 'tool', 'install', '--global', 'BotArmy.Tool', '--source', $packages)
        , $inPwsh
    }
    Test-Way 'clone' {
        , ('git', 'clone', '--quiet', "file://$root", "$args/source")
        , ($pwsh + '-File', "$args/source/build.ps1", 'Install')
        , $inPwsh
    }
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $scratch -Recurse -Force
}
