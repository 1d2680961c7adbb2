# Dot-source this to judge the runs that a sample starts. It is not a module, since it sets the caller's defaults.

# Returns a list that fills with the output of each Start-BotArmy and Invoke-BtTree from now on, even output that the
# sample drops. A handle in it stays good after the session has forgotten its army. The trials of Find-BotCapacity and
# Find-BtFailure, which fail by design, go through neither cmdlet.
function Watch-SampleRun {
    $global:SampleRuns = [Collections.ArrayList]::new()
    foreach ($command in 'Start-BotArmy', 'Invoke-BtTree') {
        $global:PSDefaultParameterValues["${command}:OutVariable"] = '+global:SampleRuns'
    }
    , $global:SampleRuns
}

# Says why a run failed, or nothing if it passed.
function Get-SampleFailure([Parameter(ValueFromPipeline)] [psobject] $Run) {
    process {
        $result = $Run -is [BotArmy.BotArmyHandle] ? ($Run | Wait-BotArmy -Timeout 1m -ErrorAction Stop) : $Run
        if ($result -is [BotArmy.BtResult]) {
            if ($result.Succeeded) { return }
            "A lone run ended in $($result.Outcome) at $($result.Path). $($result.Error)"
        }
        # How fast the machine is that runs the tests says nothing about a sample.
        elseif (@($result.Reasons) -notmatch '\bp\d+ < \S+: was ') {
            "The army '$($result.Name)' failed: $($result.Reasons -join '; ')"
        }
    }
}

# Writes an error unless exactly as many runs failed as the sample is marked for.
function Assert-SampleRun([string] $Sample, [psobject[]] $Run, [int] $FailsOnPurpose) {
    $failures = @($Run | Get-SampleFailure)
    if ($failures.Count -eq $FailsOnPurpose) { return }
    Write-Error -ErrorAction Continue (
        "${Sample}: $($failures.Count) of $($Run.Count) runs failed, and $FailsOnPurpose should. $failures".TrimEnd())
}
