# Writes the file that Get-Help reads (MAML) from the cmdlets' metadata and their XML doc comments.
using namespace System.Management.Automation
using namespace System.Xml.Linq

param([CmdletInfo[]] $Cmdlet, [Parameter(Mandatory)] [string] $Comments, [Parameter(Mandatory)] [string] $Path)

$members = [Collections.Generic.Dictionary[string, XElement]]::new()
foreach ($member in [XElement]::Load($Comments, 'PreserveWhitespace').Descendants('member')) {
    $members[$member.Attribute('name').Value] = $member
}
$common = [Cmdlet]::CommonParameters + [Cmdlet]::OptionalCommonParameters
$switchHelp = @{ WhatIf = 'Shows what would happen, and changes nothing.'; Confirm = 'Asks before each change.' }

function Format-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Code([string] $Code) {
    $lines = ($Code -replace '^\s*\n').TrimEnd() -split '\r?\n'
    $margin = [Linq.Enumerable]::Min([int[]] $lines.Where({ $_.Trim() }).ForEach({ $_.Length - $_.TrimStart().Length }))
    Format-Text (($lines -replace "^ {0,$margin}") -join "`n")
}

# The text of a comment, with a NUL between its paragraphs and a cross-reference as the bare name.
function Get-Prose([XElement] $Element) {
    $parts = foreach ($node in $Element.Nodes()) {
        if ($node -is [XText]) { $node.Value }
        elseif ($node -isnot [XElement]) { continue }
        elseif ($node.IsEmpty) { "$($node.FirstAttribute.Value)" -replace '\(.*' -replace '.*[.:]' }
        elseif ($node.Name.LocalName -in 'para', 'item') { "`0$(Get-Prose $node)`0" }
        elseif ($node.Name.LocalName -ne 'code' -or $Element.Name.LocalName -ne 'example') { Get-Prose $node }
    }
    $parts -join ''
}

function Format-Prose([XElement] $Element) {
    if ($null -eq $Element) { return }
    foreach ($paragraph in ((Get-Prose $Element) -replace '\s+', ' ' -split '\0').Trim()) {
        if ($paragraph) { "<maml:para>$(Format-Text $paragraph)</maml:para>" }
    }
}

function Get-ParameterProse([type] $Type, [string] $Name) {
    for (; $Type; $Type = $Type.BaseType) {
        $key = "P:$($Type.Namespace).$($Type.Name).$Name"
        if ($members.ContainsKey($key) -and $members[$key].Element('inheritdoc')) {
            $key = $members[$key].Element('inheritdoc').Attribute('cref').Value
        }
        if ($members.ContainsKey($key) -and $members[$key].Element('summary')) {
            return Format-Prose $members[$key].Element('summary')
        }
    }
    if ($switchHelp[$Name]) { "<maml:para>$($switchHelp[$Name])</maml:para>" }
}

function Format-Parameter([CommandParameterInfo] $Parameter, [string] $Prose) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $ways = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }
        if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $wildcards = $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] }).Count -gt 0
    $choices = $type.IsEnum ? $type.GetEnumNames() :
        $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues })

    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLowerInvariant())'"
    "globbing='$("$wildcards".ToLowerInvariant())' pipelineInput='$($ways ? "True ($($ways -join ', '))" : 'False')'"
    "position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')'"
    "aliases='$($Parameter.Aliases.Count ? $Parameter.Aliases -join ', ' : 'none')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$Prose</maml:description>"
    if ($choices) {
        $values = $choices.ForEach({ "<command:parameterValue>$(Format-Text $_)</command:parameterValue>" })
        "<command:parameterValueGroup>$values</command:parameterValueGroup>"
    }
    if ($type -ne [switch]) { "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-TypeList([string] $Tag, [string[]] $Name) {
    $entries = foreach ($each in $Name | Select-Object -Unique) {
        "<command:$Tag><dev:type><maml:name>$(Format-Text $each)</maml:name></dev:type></command:$Tag>"
    }
    "<command:${Tag}s>$entries</command:${Tag}s>"
}

function Format-Command([CmdletInfo] $Command) {
    $type = $Command.ImplementingType
    $comment = $members["T:$($type.FullName)"] ?? [XElement]::new([XName] 'member')
    "<command:command><command:details><command:name>$($Command.Name)</command:name>"
    "<command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Prose $comment.Element('summary'))</maml:description></command:details>"
    "<maml:description>$(Format-Prose ($comment.Element('remarks') ?? $comment.Element('summary')))</maml:description>"

    $described = [ordered] @{}
    $piped = @()
    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        foreach ($parameter in $set.Parameters) {
            if ($parameter.Name -in $common -and -not $switchHelp[$parameter.Name]) { continue }
            if ($parameter.ValueFromPipeline) { $piped += $parameter.ParameterType.FullName -replace '.*?\[\[|,.*' }
            $entry = Format-Parameter $parameter "$(Get-ParameterProse $type $parameter.Name)"
            $described[$parameter.Name] ??= $entry
            $entry
        }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($described.psbase.Values.ForEach({ $_ }))</command:parameters>"
    Format-TypeList inputType $piped
    Format-TypeList returnValue $Command.OutputType.ForEach({ $_.Name })

    $number = 0
    '<command:examples>'
    foreach ($example in $comment.Elements('example')) {
        "<command:example><maml:title>---------- Example $((++$number)) ----------</maml:title>"
        "<dev:code>$(if ($example.Element('code')) { Format-Code $example.Element('code').Value })</dev:code>"
        "<dev:remarks>$(Format-Prose $example)</dev:remarks></command:example>"
    }
    '</command:examples></command:command>'
}

$schema = 'http://schemas.microsoft.com/maml'
[XElement]::Parse(@"
<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10'
    xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>
$($Cmdlet.ForEach({ Format-Command $_ }))
</helpItems>
"@).Save($Path)
