# Runs the ```powershell blocks of a Markdown page in order, in one scope, with $url set to a practice server's address.
param([Parameter(Mandatory)] [string] $Page)

$ErrorActionPreference = 'Stop'

# Each block becomes a file, padded so that an error's line number is the page's.
function Save-Block([string] $Path) {
    $text = Get-Content -LiteralPath $Path -Raw
    $folder = New-Item (Join-Path .. "$(Split-Path $Path -Leaf) blocks") -ItemType Directory
    foreach ($block in [regex]::Matches($text, '(?ms)^ *```powershell *\r?\n(.*?)^ *```').ForEach({ $_.Groups[1] })) {
        $above = $text.Substring(0, $block.Index) -replace '[^\n]'
        $suffix = $block.Value -match '(?m)^Describe ' ? 'Tests.ps1' : 'ps1'
        $name = "$(Split-Path $Path -Leaf).$($above.Length + 1).$suffix"
        (New-Item (Join-Path $folder $name) -Value ($above + $block.Value)).FullName
    }
}

Import-Module BotArmy
$PageServer = if (Select-String '\$url\b' -LiteralPath $Page -Quiet) { Start-BotDemoServer }
try {
    $url = "$PageServer"
    foreach ($PageBlock in Save-Block $Page) {
        if ($PageBlock -notlike '*.Tests.ps1') { . $PageBlock | Out-String }
        elseif (($PageTests = Invoke-Pester $PageBlock -PassThru).Result -ne 'Passed') {
            throw "The tests in $PageBlock failed. $($PageTests.Failed | ForEach-Object ErrorRecord)"
        }
    }
}
finally { if ($PageServer) { $PageServer | Stop-BotDemoServer } }
exit 0
