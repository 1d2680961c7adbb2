using BotArmy.Features.Editing;
using BotArmy.Formats.Editor;

namespace BotArmy.PowerShell.Editing;

/// <summary>Writes a tree as a project for the visual editor, or as a Mermaid or DOT diagram.</summary>
/// <remarks>
/// <para>The editor's JSON holds no code and no requests: such a node becomes an action of its name, to be bound again
/// by Import-BtTree -Action. A warning lists each kind of thing that the file does not carry.</para>
/// </remarks>
/// <example>
/// <code>Export-BtTree $tree ./shop.json</code>
/// <para>Writes a project that the editor opens.</para>
/// </example>
/// <example>
/// <code>$tree | Export-BtTree -Format Mermaid</code>
/// <para>Gives a diagram as text, to paste into a page.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BtTree", SupportsShouldProcess = true)]
[OutputType(typeof(string))]
public sealed class ExportBtTreeCommand : TextExportCommand
{
    private readonly List<BtNode> trees = [];

    /// <summary>The tree to write.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BtNode Tree { get; set; } = null!;

    /// <summary>Without it, the extension decides (.json, .mmd, .dot), and text is JSON.</summary>
    [Parameter]
    public BtTreeFormat? Format { get; set; }

    /// <summary>The tree's title in the editor. The default is Root.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "Root";

    private protected override void Process() => trees.Add(Tree);

    private protected override void End()
    {
        if (Path is not null && trees.Count > 1)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"A file takes one tree, not {trees.Count}. Join them with New-BtSequence.");
        }

        var format = Format ?? FormatOfPath();
        var options =
            new GraphWriteOptions { Format = format == BtTreeFormat.Dot ? GraphFormat.Dot : GraphFormat.Mermaid };
        trees.ForEach(tree => WriteText(format == BtTreeFormat.Json
            ? new ProjectExport(tree, Title).ToText(WriteWarning)
            : GraphFile.ToText(TreeDiagram.Of(tree), options)));
    }

    private BtTreeFormat FormatOfPath() => System.IO.Path.GetExtension(Path)?.ToLowerInvariant() switch
    {
        null or ".json" or ".b3" => BtTreeFormat.Json,
        ".mmd" or ".mermaid" => BtTreeFormat.Mermaid,
        ".dot" or ".gv" => BtTreeFormat.Dot,
        _ => throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"'{Path}' does not tell the format. End it in .json, .mmd or .dot, or give -Format."),
    };
}
