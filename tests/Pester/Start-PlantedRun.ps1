# Runs a tree and hooks that the seed makes, with one of eight faults planted, and returns the result.
param([int] $Seed, [string] $Uri, [string] $Judge = 'Default', [switch] $Scripted, [switch] $Sound)

$random = [Random]::new($Seed)

function Get-Name { ('Login', 'Browse', 'Pay')[$random.Next(3)] }

function New-Request([string] $Path, [string] $Name = (Get-Name)) {
    if ($Scripted) { return New-BtAction $Name { Invoke-BotRequest $Path -Name $Name } }
    New-BtRequest $Path -Name $Name
}

function New-Group($Inner, [int] $Depth = $random.Next(3)) {
    $children = @(
        if ($random.Next(2)) { New-Request /ping }
        if ($Depth) { New-Group $Inner ($Depth - 1) } else { $Inner }
        if ($random.Next(2)) { New-BtWait 0 -Name (Get-Name) }
    )
    New-BtSequence -Name (Get-Name) { $children }
}

$refused = New-Request /status/500 Refused
$where, $fault, $allowance = switch ($Seed % 8) {
    0 { 'Tree', $refused, 'failures <= 4' }
    1 { 'Tree', (New-BtError boom), '*: errors <= 2' }
    2 { 'Tree', (New-BtAction Login { throw 'boom' }), 'Login: errors <= 2' }
    3 { 'Tree', (New-BtAction Slow { Start-Sleep 60 } -Timeout 10ms), 'Slow: failures <= 4' }
    4 { 'OnStart', $refused, 'errors <= 2' }
    5 { 'OnStop', $refused, 'OnStop: errors <= 2' }
    6 { 'Setup', $refused, 'errors <= 100%' }
    7 { 'Teardown', $refused, 'errors <= 100%' }
}
$parts = @{ Tree = New-Group (New-Request /ping) }
$parts[$where] = New-Group ($Sound ? (New-Request /ping) : $fault)
$parts.Threshold = @(
    if ($Judge -eq 'Allow') { $allowance }
    if ($Judge -eq 'Zero') { ('*: errors == 0', '*: failures == 0', 'errors == 0')[$random.Next(3)] }
)
Start-BotArmy @parts -Count 2 -Iterations 2 -BaseUri $Uri -Wait -WarningAction SilentlyContinue
