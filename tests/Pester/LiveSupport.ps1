# Dot-source this in place of Support.ps1, in tests of bots that things happen to while they run.
. "$PSScriptRoot/Support.ps1"

function Get-Count($Result, [string] $Name) { ($Result.Metrics | Where-Object Name -EQ $Name).Value }
