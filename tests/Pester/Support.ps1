# Dot-source this in BeforeAll: it imports the built module and names what tests of the build's output need.
$RepositoryRoot = Split-Path (Split-Path $PSScriptRoot)
$ModulePath = Join-Path $RepositoryRoot artifacts module BotArmy BotArmy.psd1
$HostPath = Join-Path $RepositoryRoot artifacts host ($IsWindows ? 'botarmy.exe' : 'botarmy')
$Pester5Path = Join-Path $RepositoryRoot artifacts tools Pester 5.9.1 Pester.psd1

Import-Module $ModulePath -Global
Import-Module (Join-Path $RepositoryRoot tests Tools Processes.psm1) -Global
