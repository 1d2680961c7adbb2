# Dot-source this in place of Support.ps1, in tests of bots that things happen to while they run.
. "$PSScriptRoot/Support.ps1"

function Get-Count($Result, [string] $Name) { ($Result.Metrics | Where-Object Name -EQ $Name).Value }

function Wait-Until([scriptblock] $Condition) {
    $deadline = [datetime]::UtcNow.AddSeconds(60)
    while (-not (& $Condition)) {
        if ([datetime]::UtcNow -gt $deadline) { throw "Never true: $Condition" }
        Start-Sleep -Milliseconds 20
    }
}
