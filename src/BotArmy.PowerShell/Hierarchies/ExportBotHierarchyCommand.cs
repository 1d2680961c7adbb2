namespace BotArmy.PowerShell.Hierarchies;

/// <summary>Writes a hierarchy as atuin-stand JSON, to a file or as text.</summary>
/// <remarks>
/// <para>Each node is a record of id, parent, index and data, and of its name if it has one.</para>
/// </remarks>
/// <example>
/// <code>New-BotHierarchy @{ Children = 'Books', 'Music' } | Export-BotHierarchy -Path ./shop.json</code>
/// <para>Saves two nodes.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BotHierarchy", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportBotHierarchyCommand : HierarchyCommand
{
    /// <summary>The file to write or replace. Without it, the JSON is written to the pipeline.</summary>
    [Parameter(Position = 1)]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    private protected override void Process()
    {
        if (Path is null)
        {
            WriteObject(HierarchyFile.ToText(Hierarchy));
        }
        else if (this.FullPath(Path) is var path && ShouldProcess(path, "Write hierarchy"))
        {
            HierarchyFile.Write(Hierarchy, path);
        }
    }
}
