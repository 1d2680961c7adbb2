# Judges a benchmark's figures against its goals, and turns a miss into an exit code.
Import-Module (Join-Path $PSScriptRoot .. Tools Processes.psm1)

$misses = [Collections.Generic.List[string]]::new()
$missPrefix = 'Missed: '
$quickNotice = 'A quick run judges nothing: its sizes are too small.'

function Test-Quick { [bool] $env:BOTARMY_BENCH_QUICK }

function Format-Figure([double] $Value) {
    $Value.ToString(([Math]::Abs($Value) -ge 100 ? 'N0' : '0.###'), [cultureinfo]::InvariantCulture)
}

# Prints each goal with its verdict, and keeps the misses for Complete-Benchmark. A goal is a table: Of names one of
# the figures; To may name another, to divide it by; and AtLeast, AtMost or both bound the result.
function Write-Verdict([Collections.IDictionary] $Figure, [hashtable[]] $Goal) {
    function Get-Figure([string] $Name) { [double] ($Figure[$Name] ?? $(throw "There is no figure '$Name'.")) }

    $rows = foreach ($each in $Goal) {
        $name = $each['To'] ? "$($each.Of) / $($each.To)" : $each.Of
        $value = (Get-Figure $each.Of) / ($each['To'] ? (Get-Figure $each.To) : 1)
        $bounds = @(
            if ($each.Contains('AtLeast')) { "at least $($each.AtLeast)" }
            if ($each.Contains('AtMost')) { "at most $($each.AtMost)" }
        ) -join ' and '
        if (-not $bounds) { throw "The goal for '$name' has neither AtLeast nor AtMost." }

        $met = [double]::IsFinite($value) -and
            $value -ge ($each['AtLeast'] ?? $value) -and $value -le ($each['AtMost'] ?? $value)
        $verdict = (Test-Quick) ? 'not judged' : $met ? 'met' : 'MISSED'
        if ($verdict -eq 'MISSED') { $misses.Add("$name is $(Format-Figure $value), and should be $bounds.") }
        [pscustomobject] @{ Figure = $name; Value = Format-Figure $value; Goal = $bounds; Verdict = $verdict }
    }
    $rows | Format-Table | Out-String -Width 120 -Stream | Write-Host
}

# Names the misses so far, and returns the exit code. Every benchmark ends with `exit (Complete-Benchmark)`.
function Complete-Benchmark {
    if (Test-Quick) { Write-Host $quickNotice }
    foreach ($miss in $misses) { Write-Host "$missPrefix$miss" }
    $misses.Count ? 1 : 0
    $misses.Clear()
}

# Runs every file, each in a process of its own, and returns a line for each miss and for each file that broke.
function Invoke-Benchmark([Parameter(Mandatory)] [IO.FileInfo[]] $File, [switch] $Quick) {
    $program, $arguments = Get-PwshCommand
    Use-Environment @{ BOTARMY_BENCH_QUICK = $Quick ? '1' : $null } {
        foreach ($each in $File) {
            $topic = $each.Name -replace '\.Bench\.ps1$'
            $missed = & $program @arguments -File $each.FullName | ForEach-Object {
                Write-Host $_
                if ($_.StartsWith($missPrefix)) { "${topic}: $($_.Substring($missPrefix.Length))" }
            }
            if ($missed) { $missed }
            elseif ($LASTEXITCODE) { "${topic}: It broke, with exit code $LASTEXITCODE." }
        }
    }
}

Export-ModuleMember -Function Test-Quick, Format-Figure, Write-Verdict, Complete-Benchmark, Invoke-Benchmark
