using BotArmy.Core.Text;
using BotArmy.Core.Trees;
using BotArmy.Features.Editing;

namespace BotArmy.PowerShell.Editing;

/// <summary>
/// Makes a copy of a tree in which some nodes are replaced, wrapped, removed, moved or joined by new ones.
/// </summary>
/// <remarks>
/// <para>Select the nodes with -Name, -Kind or -Path, or pipe them from Get-BtNode. Each one is changed, and selecting
/// none is an error. The original tree stays as it is.</para>
/// <para>Under New-BtRandom, each child keeps its weight. A branch that needs a child goes when its last one
/// does.</para>
/// </remarks>
/// <example>
/// <code>$tree | Edit-BtTree -Kind Wait -Remove</code>
/// <para>Gives the tree without its think times.</para>
/// </example>
/// <example>
/// <code>$tree | Get-BtNode -Kind Request | Edit-BtTree -Wrap { $_ | New-BtRetry -Count 3 }</code>
/// <para>Gives the tree with three tries for each request.</para>
/// </example>
[Cmdlet(VerbsData.Edit, "BtTree")]
[OutputType(typeof(BtNode))]
public sealed class EditBtTreeCommand : NodeSearchCommand
{
    private readonly List<BtNodeLocation> found = [];
    private bool hasEdited;

    /// <summary>The tree, or places in it from Get-BtNode.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] Tree { get; set; } = [];

    /// <summary>What takes each node's place: nodes, or a block that makes them and finds the old node in $_.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Replace))]
    public object[]? Replace { get; set; }

    /// <summary>A block that makes a branch around the node in $_.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Wrap))]
    public ScriptBlock? Wrap { get; set; }

    /// <summary>Removes each node, with all below it.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Remove))]
    public SwitchParameter Remove { get; set; }

    /// <summary>Nodes to put before each node, or a block that makes them.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(InsertBefore))]
    public object[]? InsertBefore { get; set; }

    /// <summary>Nodes to put after each node, or a block that makes them.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(InsertAfter))]
    public object[]? InsertAfter { get; set; }

    /// <summary>Nodes to put after each node's last child, or a block that makes them.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Append))]
    public object[]? Append { get; set; }

    /// <summary>Moves the nodes before one other: its name, its path, or its place from Get-BtNode.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(MoveBefore))]
    public object? MoveBefore { get; set; }

    /// <summary>Moves the nodes after one other.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(MoveAfter))]
    public object? MoveAfter { get; set; }

    /// <summary>Moves the nodes after the last child of one other.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(MoveInto))]
    public object? MoveInto { get; set; }

    /// <summary>The weight of what lands under New-BtRandom. The default is the old weight, or else the mean.</summary>
    [Parameter]
    [ValidateRange(0, double.MaxValue)]
    public double? Weight { get; set; }

    private InsertPosition Side => ParameterSetName switch
    {
        nameof(InsertBefore) or nameof(MoveBefore) => InsertPosition.Before,
        nameof(InsertAfter) or nameof(MoveAfter) => InsertPosition.After,
        _ => InsertPosition.Into,
    };

    private protected override void Process()
    {
        foreach (var item in Tree.Select(UserValue.Unwrap))
        {
            if (item is BtNodeLocation place)
            {
                found.Add(place);
                continue;
            }

            var tree = item as BtNode ?? throw new BotArmyException(
                ErrorId.NotANode,
                $"Edit-BtTree takes a tree or the output of Get-BtNode, not a {item?.GetType().Name}.");
            Edit(tree, (Name ?? Kind ?? Path) is not null ? NodeLocations.AllIn(tree) : throw new BotArmyException(
                ErrorId.InvalidArgument,
                "Say which nodes to edit: give -Name, -Kind or -Path, or pipe from Get-BtNode."));
        }
    }

    private protected override void End()
    {
        foreach (var places in found.GroupBy(place => place.Tree))
        {
            Edit(places.Key, places);
        }

        if (!hasEdited)
        {
            throw new BotArmyException(ErrorId.NotFound, "Edit-BtTree was given no tree. Did Get-BtNode find nothing?");
        }
    }

    private static BtNodeLocation TargetIn(BtNode tree, object? target)
    {
        if (target is BtNodeLocation given)
        {
            return given.Tree == tree ? given : throw new BotArmyException(
                ErrorId.InvalidArgument, $"'{given}' is a place in another tree. Find it in the tree that is edited.");
        }

        var fits = Matcher(UserValue.Text(target));
        var byPath = NodeLocations.AllIn(tree).Where(place => fits(place.Path)).ToArray();
        return (byPath is [_] ? byPath : [.. NodeLocations.AllIn(tree).Where(place => fits(place.Name))]) switch
        {
            [var only] => only,
            [] when byPath is [] => throw NothingFits(tree, $"'{target}'", UserValue.Text(target)),
            var several => throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"Nodes move to one place, but '{target}' fits several. Give one of these paths: "
                + $"{Listing.Of(several is [] ? byPath : several, place => $"'{place}'")}."),
        };
    }

    private static BotArmyException NothingFits(BtNode tree, string sought, string? name)
    {
        var near = name is null ? null : Spelling.Near(name, tree.Compiled.Nodes.Select(node => node.Name).Distinct());
        return new BotArmyException(
            ErrorId.NotFound,
            $"No node of '{tree.Name}' fits {sought}. "
            + (near is null || near == name ? "Get-BtNode lists them all." : $"Did you mean '{near}'?"));
    }

    private void Edit(BtNode tree, IEnumerable<BtNodeLocation> candidates)
    {
        var edit = new TreeEdit(tree);
        var places = Select(candidates).ToArray();
        if (places is [])
        {
            var sought = (Name ?? []).Concat(Kind ?? []).Concat(Path ?? []).ToArray();
            throw NothingFits(tree, Listing.Of(sought, word => $"'{word}'"), Name?[0]);
        }

        if ((MoveBefore ?? MoveAfter ?? MoveInto) is { } target)
        {
            edit.Move(places, TargetIn(tree, UserValue.Unwrap(target)), Side, Weight);
        }
        else
        {
            Array.ForEach(places, place => Change(edit, place));
        }

        WriteObject(edit.Apply());
        hasEdited = true;
    }

    private void Change(TreeEdit edit, BtNodeLocation place)
    {
        if (ParameterSetName == nameof(Remove))
        {
            edit.Remove(place);
        }
        else if ((InsertBefore ?? InsertAfter ?? Append) is { } inserted)
        {
            edit.Insert(place, Side, NodesFrom(inserted, place.Node).Select(node => new WeightedNode(node, Weight)));
        }
        else
        {
            edit.Replace(place, Substitute, Weight);
        }
    }

    private BtNode Substitute(BtNode old)
    {
        var node = Decorator.AsOne("Sequence", NodesFrom(Replace ?? [Wrap!], old)).Single();
        return Wrap is null || Holds(node, old) ? node : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"The block of -Wrap left out '{old.Name}'. Use $_ in it, as in {{ $_ | New-BtRetry -Count 3 }}.");
    }

    // Breadth first, since the old node lies near the top of its wrapper and may itself be huge.
    private static bool Holds(BtNode wrapper, BtNode node)
    {
        var pending = new Queue<BtNode>([wrapper]);
        while (pending.TryPeek(out var next) && next != node)
        {
            pending.Dequeue().Children.ToList().ForEach(pending.Enqueue);
        }

        return pending.Count > 0;
    }

    private List<BtNode> NodesFrom(object[] given, BtNode selected)
    {
        var nodes = new List<BtNode>();
        PSVariable[] variables = [new("_", selected), new("ErrorActionPreference", ActionPreference.Stop)];
        NodeInput.Collect(
            given is [var only] && UserValue.Unwrap(only) is ScriptBlock block
                ? block.InvokeWithContext(null, [.. variables], selected)
                : given,
            nodes,
            this);
        return nodes is not [] ? nodes : throw new BotArmyException(
            ErrorId.NotANode, $"The block of -{ParameterSetName} made no node for '{selected.Name}'.");
    }
}
