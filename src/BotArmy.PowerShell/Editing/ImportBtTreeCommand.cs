using BotArmy.Core.Text;
using BotArmy.Formats.Editor;
using BotArmy.Formats.Text;

namespace BotArmy.PowerShell.Editing;

/// <summary>Reads a tree from a file of the visual behaviour tree editor.</summary>
/// <remarks>
/// <para>It reads a saved project, an exported project or a single tree, and puts subtrees in place. An action's title,
/// such as MyApp.Actions.log_in("ann", 1), names an entry of -Action or else a function, by its full or its last name.
/// Its arguments are read as literal values; nothing in the file is ever evaluated.</para>
/// <para>One error lists all unknown actions, and all other faults.</para>
/// </remarks>
/// <example>
/// <code>Import-BtTree ./shop.json -Action @{ log_in = { $Context.User = $args[0] }; browse = New-BtRequest / }</code>
/// <para>Reads the tree titled Root, and binds its two actions.</para>
/// </example>
/// <example>
/// <code>Import-BtTree ./shop.json -Tree Checkout -Property @{ items = 3 }</code>
/// <para>Reads another tree, with a value for {{items}}. Its actions are functions.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BtTree", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BtNode))]
public sealed class ImportBtTreeCommand : BotCommand
{
    /// <summary>The editor's JSON file.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The JSON itself, in place of a file.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Text))]
    public string? Text { get; set; }

    /// <summary>
    /// The title of the tree. The default is Root, or else the only tree, or else the one that was open.
    /// </summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? Tree { get; set; }

    /// <summary>
    /// For an action's name: a script block or a function, which gets the title's arguments, or a node.
    /// </summary>
    [Parameter]
    public IDictionary? Action { get; set; }

    /// <summary>
    /// Values for {{key}}. They override the tree's own properties, and fill the gaps of its subtrees'.
    /// </summary>
    [Parameter]
    public IDictionary? Property { get; set; }

    private protected override void Process()
    {
        var project = Text is null ? Read(this.FullPath(Path)) : new EditorProject(Text, "the text");
        var given = (UserValue.Members(Property) ?? []).DistinctBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var binder = new ActionBinder(this, Action);
        var import = new TreeImport(project, given, binder.Bind);
        var tree = import.Build(Tree);
        Warn("Left out, as nothing connects them to a root", import.Unconnected);
        Warn("-Action gives these a node, so their arguments are not used", binder.Unused);
        WriteObject(tree);
    }

    private EditorProject Read(string path)
    {
        using var reader = TextFile.Open(path);
        var project = new EditorProject(reader.ReadToEnd(), $"'{path}'");
        TextFile.WarnOfGuess(reader, path, WriteWarning);
        return project;
    }

    private void Warn(string what, IReadOnlyCollection<string> names)
    {
        if (names.Count > 0)
        {
            WriteWarning($"{what}: {Listing.Of(names, name => $"'{name}'")}.");
        }
    }
}
