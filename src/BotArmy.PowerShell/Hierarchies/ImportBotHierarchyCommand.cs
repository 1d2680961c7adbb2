namespace BotArmy.PowerShell.Hierarchies;

/// <summary>Reads a hierarchy from atuin-stand JSON.</summary>
/// <remarks>
/// <para>The JSON is one object, keyed by id, of records with id, parent, index and data. A node whose parent is
/// missing, and a cycle of parents, are refused by id.</para>
/// </remarks>
/// <example>
/// <code>Import-BotHierarchy ./folders.json | Show-BotHierarchy</code>
/// <para>Reads a file and draws it.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class ImportBotHierarchyCommand : BotCommand
{
    /// <summary>The file to read.</summary>
    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The JSON itself, in place of a file.</summary>
    [Parameter(ParameterSetName = nameof(Text), Mandatory = true)]
    public string? Text { get; set; }

    private protected override void Process() =>
        WriteObject(Text is null ? HierarchyFile.Read(this.FullPath(Path), WriteWarning) : HierarchyFile.Parse(Text));
}
