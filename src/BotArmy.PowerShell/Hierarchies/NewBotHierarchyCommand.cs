namespace BotArmy.PowerShell.Hierarchies;

/// <summary>Makes a hierarchy: an ordered tree of nodes that are found by id.</summary>
/// <remarks>
/// <para>With no parameters its root is implicit: it has no id, name or data, and is not counted. With -Name, -Data or
/// -Id the root is a node like any other.</para>
/// <para>Bots can share a hierarchy. Its nodes have methods to add, move and delete: pipe one to Get-Member.</para>
/// </remarks>
/// <example>
/// <code>$folders = New-BotHierarchy; $folders.Root.CreateChild('photos').CreateChild('2026')</code>
/// <para>Makes an empty hierarchy, then adds a node and a child of that node.</para>
/// </example>
/// <example>
/// <code>New-BotHierarchy @{ Name = 'Shop'; Children = @{ Name = 'Books'; Data = 12 }, 'Music' }</code>
/// <para>Builds a hierarchy of three nodes from nested hashtables.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BotHierarchy", DefaultParameterSetName = nameof(Name))]
[OutputType(typeof(Hierarchy))]
public sealed class NewBotHierarchyCommand : BotCommand
{
    /// <summary>The name of the root.</summary>
    [Parameter(ParameterSetName = nameof(Name), Position = 0)]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The data of the root: anything that JSON can hold.</summary>
    [Parameter(ParameterSetName = nameof(Name))]
    public object? Data { get; set; }

    /// <summary>The id of the root. Without it, a root that has a name or data gets a random one.</summary>
    [Parameter(ParameterSetName = nameof(Name))]
    public string? Id { get; set; }

    /// <summary>Nested hashtables of Id, Name, Data and Children, each of which may be left out.</summary>
    [Parameter(ParameterSetName = nameof(InputObject), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public IDictionary? InputObject { get; set; }

    private protected override void Process() => WriteObject(
        InputObject is not null ? Hierarchy.FromHashtable(InputObject)
        : (Name ?? Id ?? Data) is null ? new Hierarchy()
        : new Hierarchy(Name, Data, Id));
}
