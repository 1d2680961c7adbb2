using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;
using BotArmy.Features.Walks;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Walks;

/// <summary>Makes a node that walks a graph, and runs an action at each state that it comes to.</summary>
/// <remarks>
/// <para>From each state, the bot takes an edge drawn by weight. The walk succeeds at an end, after -Steps, or where no
/// edge leads on. It fails as soon as a state's action fails. A state is named by its id or its label.</para>
/// <para>A state whose Data has a method of GET or HEAD and a uri is a request, and needs no action.</para>
/// <para>One warning lists the states with no action, the unreachable states and the traps; -WarningAction Stop makes
/// it an error. After a run, the result's warnings list the edges that no bot took.</para>
/// </remarks>
/// <example>
/// <code>
/// $site = New-BotGraph -Edge ('home', 'list', 4), ('list', 'home', 1), ('home', 'leave', 1)
/// New-BtWalk $site -Start home -End leave -Action @{
///     home = New-BtRequest /; list = New-BtRequest /albums; leave = { $Context.Left = $true }
/// }
/// </code>
/// <para>Goes from the home page to the list four times as often as it leaves.</para>
/// </example>
/// <example>
/// <code>Import-BotGraph ./model.graphml | New-BtWalk -Action $actions -Start 'Log in' -Steps 20 -Cover</code>
/// <para>Walks a model drawn in yEd, so that the army soon takes every edge.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtWalk")]
[OutputType(typeof(BtNode))]
public sealed class NewBtWalkCommand : BotCommand
{
    /// <summary>The model. Later changes to it do not reach the walk.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [GraphOrTable]
    public Graph Graph { get; set; } = null!;

    /// <summary>
    /// For each state: a node, several in a row, a script block to run as an action, or $null for none.
    /// </summary>
    [Parameter(Position = 1)]
    public IDictionary? Action { get; set; }

    /// <summary>
    /// The first state. The default is the one that the graph's data marks, or else the one named Start.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Start { get; set; }

    /// <summary>
    /// The states after whose action a walk is over. The default is those that the graph's data marks.
    /// </summary>
    [Parameter]
    public new string[]? End { get; set; }

    /// <summary>The most states that one walk visits, the first included.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Steps { get; set; }

    /// <summary>Heads for the nearest edge that no bot of the run has taken, as long as there is one.</summary>
    [Parameter]
    public SwitchParameter Cover { get; set; }

    /// <summary>Walks on after a state's action fails. The walk then fails at its end.</summary>
    [Parameter]
    public SwitchParameter ContinueOnFail { get; set; }

    /// <summary>
    /// Nodes that -Action may name by their number, counted from 0. A walk that travels is rebuilt so.
    /// </summary>
    [Parameter]
    public BtNode[] Child { get; set; } = [];

    /// <summary>The node's name in traces and errors. A named node is timed as a step of its own.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    private protected override void Process()
    {
        int? steps = this.IsBound(nameof(Steps)) ? Steps : null;
        bool? continueOnFail = this.IsBound(nameof(ContinueOnFail)) ? ContinueOnFail.IsPresent : null;
        var model = new WalkModel(Graph, Start, End, steps, Cover, continueOnFail);
        var walk = new WalkNode(Name, model, ActionsFor(model));
        if (walk.Warning is not null)
        {
            WriteWarning(walk.Warning);
        }

        WriteObject(walk);
    }

    private static RequestNode RequestFor(WalkState state)
    {
        try
        {
            return new RequestNode(state.Label, new RequestSettings(state.Uri!) { Method = state.Method });
        }
        catch (BotArmyException fault)
        {
            throw new BotArmyException(
                fault.Id, $"The request of the state '{state.Name}' cannot be sent. {fault.Message}");
        }
    }

    private Dictionary<int, BtNode?> ActionsFor(WalkModel model)
    {
        var given = UserValue.Members(Action)?.ToArray() ?? [];
        model.Finder.Require("-Action", given.Select(entry => entry.Key));
        var actions = new Dictionary<int, BtNode?>();
        foreach (var (word, value) in given)
        {
            foreach (var state in model.Finder.Find(word))
            {
                // An entry for one id beats an entry for a label, which several states may share.
                if (word == model.States[state].Id || !actions.ContainsKey(state))
                {
                    actions[state] = NodeFor(model.States[state], value);
                }
            }
        }

        foreach (var (index, state) in model.States.Index())
        {
            if (state.IsSafeRequest && !actions.ContainsKey(index))
            {
                actions[index] = RequestFor(state);
            }
        }

        return actions;
    }

    private BtNode? NodeFor(WalkState state, object? value) => value switch
    {
        null => null,
        BtNode node => node,
        BtNodeLocation found => found.Node,
        ScriptBlock block => new ActionNode(state.Name, ScriptCapture.From(this, block)),
        int or long when UserValue.Number(value) is >= 0 and var index && index < Child.Length => Child[(int)index],
        _ when UserValue.Items(value)?.ToArray() is { } items && items.All(item => item is BtNode) =>
            new SequenceNode(null, items.Cast<BtNode>()),
        _ => throw new BotArmyException(
            ErrorId.NotANode,
            $"-Action gives the state '{state.Name}' a {value.GetType().Name}. Give it a node or a script block."),
    };
}
