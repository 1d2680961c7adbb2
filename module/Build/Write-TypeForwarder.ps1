# Writes an assembly with no code that forwards each given type to the assembly that holds it.
using namespace System.Reflection.Metadata
using namespace System.Reflection.Metadata.Ecma335
using namespace System.Reflection.PortableExecutable

param([type[]] $Type, [Parameter(Mandatory)] [string] $Path)

# ECMA-335 has this flag of an exported type; TypeAttributes has no name for it.
$forwarder = [Enum]::ToObject([Reflection.TypeAttributes], 0x00200000)
$metadata = [MetadataBuilder]::new()
$noText, $noBlob, $noGuid = [StringHandle]::new(), [BlobHandle]::new(), [GuidHandle]::new()

$name = [IO.Path]::GetFileNameWithoutExtension($Path)
$id = $metadata.GetOrAddGuid([guid]::NewGuid())
$null = $metadata.AddModule(0, $metadata.GetOrAddString("$name.dll"), $id, $noGuid, $noGuid)
$null = $metadata.AddAssembly($metadata.GetOrAddString($name), [version] '1.0.0.0', $noText, $noBlob, 0, 'None')
$null = $metadata.AddTypeDefinition(0, $noText, $metadata.GetOrAddString('<Module>'), [EntityHandle]::new(),
    [MetadataTokens]::FieldDefinitionHandle(1), [MetadataTokens]::MethodDefinitionHandle(1))

foreach ($group in $Type | Where-Object { -not $_.IsNested } | Group-Object Assembly) {
    $owner = $group.Group[0].Assembly.GetName()
    $reference = $metadata.AddAssemblyReference(
        $metadata.GetOrAddString($owner.Name), $owner.Version, $noText, $noBlob, 0, $noBlob)
    foreach ($each in $group.Group) {
        $null = $metadata.AddExportedType(
            $forwarder, $metadata.GetOrAddString($each.Namespace), $metadata.GetOrAddString($each.Name), $reference, 0)
    }
}

$image = [BlobBuilder]::new()
$header = [PEHeaderBuilder]::CreateLibraryHeader()
$null = [ManagedPEBuilder]::new($header, [MetadataRootBuilder]::new($metadata), [BlobBuilder]::new()).Serialize($image)
[IO.File]::WriteAllBytes($Path, $image.ToArray())
