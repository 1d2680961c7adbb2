# Writes the third-party notices of a compiled project, from the metadata and licence files of its packages.
param(
    # The project's .deps.json, which lists what it ships.
    [Parameter(Mandatory)] [string] $Dependencies,
    # Packages that are bundled with no reference to them, as id/version.
    [string[]] $Bundled,
    [Parameter(Mandatory)] [string] $PackageRoot,
    [Parameter(Mandatory)] [string] $Path
)

$libraries = (Get-Content -LiteralPath $Dependencies -Raw | ConvertFrom-Json -AsHashtable).libraries
$packages = @($libraries.Values | Where-Object type -EQ package | ForEach-Object path) + $Bundled
$rule = '-' * 79
$printed = @{}

$notices = foreach ($package in $packages | Where-Object { $_ } | Sort-Object -Unique) {
    $files = Get-ChildItem -LiteralPath (Join-Path $PackageRoot $package.ToLowerInvariant()) -File
    $about = ([xml] (Get-Content -LiteralPath ($files | Where-Object Extension -EQ .nuspec) -Raw)).package.metadata
    $rule
    "$($about.id) $($about.version), by $($about.authors)"
    $about.copyright, $about.projectUrl | Where-Object { $_ }
    "Licence: $($about.license.'#text') $($about.licenseUrl)" -replace ' +', ' '

    # Many packages of one maker carry the same long text, which is printed once.
    foreach ($file in $files | Where-Object Name -Match '(licen[cs]e|notices?)(\.txt|\.md)?$') {
        $text = Get-Content -LiteralPath $file -Raw
        $printed[$text] ? "$($file.Name): as under $($printed[$text])." : "`n$text"
        $printed[$text] ??= $about.id
    }
}

Set-Content -LiteralPath $Path -Value (@('BotArmy includes the software below, each under its own licence.') + $notices)
