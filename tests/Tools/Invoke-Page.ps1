# Runs the ```powershell blocks of a Markdown page in order, in one scope, with $url set to a practice server's address.
# Then it judges the runs that each block started.
param([Parameter(Mandatory)] [string] $Page)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot SampleRuns.ps1)

# How many runs of a block fail on purpose, by the words after 'powershell' on its fence.
function Read-FailureMark([string] $Mark) {
    switch -Regex ($Mark) {
        '^$' { 0 }
        '^fails$' { 1 }
        '^fails (\d+)$' { [int] $Matches[1] }
        default { throw "'$Mark' is not a mark of a sample. Use 'norun', 'fails' or 'fails <count>'." }
    }
}

# Each block becomes a file, padded so that an error's line number is the page's.
function Save-Block([string] $Path) {
    $text = Get-Content -LiteralPath $Path -Raw
    $folder = New-Item (Join-Path .. "$(Split-Path $Path -Leaf) blocks") -ItemType Directory
    foreach ($block in [regex]::Matches($text, '(?ms)^ *```powershell(?<mark>[^\n]*)\n(?<code>.*?)^ *```')) {
        $mark = $block.Groups['mark'].Value.Trim()
        if ($mark -eq 'norun') { continue }
        $code = $block.Groups['code']
        $above = $text.Substring(0, $code.Index) -replace '[^\n]'
        $suffix = $code.Value -match '(?m)^Describe ' ? 'Tests.ps1' : 'ps1'
        $name = "$(Split-Path $Path -Leaf).$($above.Length + 1).$suffix"
        @{ File = New-Item (Join-Path $folder $name) -Value ($above + $code.Value); Fails = Read-FailureMark $mark }
    }
}

Import-Module BotArmy
$PageBlocks = @(Save-Block $Page)
$PageServer = if (Select-String '\$url\b' -LiteralPath $Page -Quiet) { Start-BotDemoServer }
try {
    $url = "$PageServer"
    foreach ($PageBlock in $PageBlocks) {
        $PageBlock.Runs = Watch-SampleRun
        if ($PageBlock.File.Name -notlike '*.Tests.ps1') { . $PageBlock.File.FullName | Out-String }
        elseif (($PageTests = Invoke-Pester $PageBlock.File.FullName -PassThru).Result -ne 'Passed') {
            throw "The tests in $($PageBlock.File) failed. $($PageTests.Failed | ForEach-Object ErrorRecord)"
        }
    }

    # Only now, since one block may stop the army that another started.
    foreach ($PageBlock in $PageBlocks) { Assert-SampleRun $PageBlock.File.Name $PageBlock.Runs $PageBlock.Fails }
}
finally { if ($PageServer) { $PageServer | Stop-BotDemoServer } }
exit 0
