# Assembles the importable module from the compiled assemblies and the files under module/.
param([Parameter(Mandatory)] [string] $Compiled, [Parameter(Mandatory)] [string] $Destination)

$source = Split-Path $PSScriptRoot
$lib = Join-Path $Destination lib
$helpFolder = Join-Path $Destination en-US
$manifest = Join-Path $Destination BotArmy.psd1

$inputs = @(Get-ChildItem -LiteralPath $Compiled -File) + @(Get-ChildItem -LiteralPath $source -Recurse -File)
$fingerprint = $inputs.ForEach({ "$($_.Name) $($_.Length) $($_.LastWriteTimeUtc.Ticks)" }) -join "`n"
$stamp = Join-Path (Split-Path $Compiled) module.stamp
if ([IO.File]::Exists($manifest) -and [IO.File]::Exists($stamp) -and [IO.File]::ReadAllText($stamp) -eq $fingerprint) {
    return
}

# Deleting first leaves a console that has the old assemblies mapped unharmed.
if (Test-Path -LiteralPath $Destination) { Remove-Item -LiteralPath $Destination -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($lib), [IO.Directory]::CreateDirectory($helpFolder)
foreach ($file in Get-ChildItem -LiteralPath $Compiled -File | Where-Object Extension -In .dll, .pdb) {
    Copy-Item -LiteralPath $file -Destination ($file.BaseName -eq 'BotArmy.Loader' ? $Destination : $lib)
}
Copy-Item -LiteralPath (Join-Path $source BotArmy.psm1), (Join-Path $source BotArmy.Cmdlets.psd1) $Destination
Get-ChildItem -LiteralPath $source -Recurse -Filter about_*.help.txt | Copy-Item -Destination $helpFolder

# One file loads faster than many. The schema wants its sections in this order.
$formats = foreach ($file in Get-ChildItem -LiteralPath (Join-Path $source Formats) -Filter *.ps1xml) {
    [Xml.Linq.XElement]::Load($file.FullName, 'PreserveWhitespace')
}
$merged = [Xml.Linq.XElement]::new([Xml.Linq.XName] 'Configuration')
foreach ($section in 'DefaultSettings', 'SelectionSets', 'Controls', 'ViewDefinitions') {
    $views = [Xml.Linq.XElement]::new([Xml.Linq.XName] $section)
    foreach ($view in $formats.ForEach({ $_.Elements($section) }).ForEach({ $_.Elements() })) { $views.Add($view) }
    if ($views.HasElements) { $merged.Add($views) }
}
$merged.Save((Join-Path $Destination BotArmy.Format.ps1xml), 'DisableFormatting')

# Loading from bytes, in a context of its own, locks no file and works again after the next build.
$context = [Runtime.Loader.AssemblyLoadContext]::new('BotArmy build')
$assemblies = Get-ChildItem -LiteralPath $lib -Filter *.dll |
    ForEach-Object { $context.LoadFromStream([IO.MemoryStream]::new([IO.File]::ReadAllBytes($_.FullName))) } |
    Where-Object FullName -Like 'BotArmy.*'
$types = @($assemblies.ForEach({ $_.GetExportedTypes() }))
$cmdlets = @(foreach ($type in $types) {
        foreach ($cmdlet in $type.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)) {
            [Management.Automation.CmdletInfo]::new("$($cmdlet.VerbName)-$($cmdlet.NounName)", $type)
        }
    }) | Sort-Object Name

$promised = $types.Where({ $_.Namespace -cin 'BotArmy', 'BotArmy.Plugins' })
& "$PSScriptRoot/Write-TypeForwarder.ps1" -Type $promised -Path (Join-Path $Destination BotArmy.Types.dll)
& "$PSScriptRoot/Write-Help.ps1" -Cmdlet @($cmdlets) -Comments (Join-Path $Compiled BotArmy.PowerShell.xml) `
    -Path (Join-Path $helpFolder BotArmy.PowerShell.dll-Help.xml)

$names = @($cmdlets).ForEach({ "`n        '$($_.Name)'" }) -join ''
$text = [IO.File]::ReadAllText((Join-Path $source BotArmy.psd1)) -replace '^#.*\n' `
    -replace '0\.0\.0', $assemblies[0].GetName().Version.ToString(3) `
    -replace '(?<=CmdletsToExport\s+= @\()', "$names`n    "
[IO.File]::WriteAllText($manifest, $text)
[IO.File]::WriteAllText($stamp, $fingerprint)
