using BotArmy.Core.Nodes;
using BotArmy.Core.Text;
using BotArmy.Core.Trees;

namespace BotArmy.Formats.Editor;

/// <summary>Finds the editor's block for each node, and keeps account of what a block cannot carry.</summary>
internal sealed partial class BlockExport
{
    private const int LongestFunctionName = 60;

    private const string Code = "The file keeps only the names of these, so import it with -Action for each";
    private const string Subtree = "The editor has no such branches, so each is one action, without its children";
    private const string Arguments = "These have arguments that are not plain values, which became nil";
    private const string Placeholders = "The {{placeholders}} of these became plain text";
    private const string Custom = "These became custom nodes, which Import-BtTree reads and bot_army does not";

    private readonly List<(string What, string Node)> losses = [];

    /// <summary>One for each kind of thing that was not carried.</summary>
    public IEnumerable<string> Warnings => losses.Distinct().GroupBy(loss => loss.What, loss => loss.Node)
        .Select(kind => $"{kind.Key}: {Listing.Of([.. kind], name => $"'{name}'")}.");

    /// <returns>A block with no children yet. Unless it is a branch, the node's children are left out.</returns>
    public EditorNode BlockOf(BtNode node, double? weight)
    {
        var properties = new Dictionary<string, object?>();
        string block, title;
        string? nameShown = null;
        var name = node.GivenName;
        if (BranchOf(node, properties) is { } branch)
        {
            Note(EditorBlocks.Custom.ContainsKey(branch), Custom, node);
            block = branch;
            title = name ?? EditorBlocks.TitleOf(branch);
            nameShown = EditorBlocks.NameIn(block, title);
        }
        else if (BuiltInOf(node) is { } builtIn)
        {
            block = builtIn.Name;
            title = builtIn.ToString();
        }
        else
        {
            var call = StandInFor(node);
            block = EditorBlocks.Runner;
            title = call.ToString();
            nameShown = call.Name;
            name = node.Name;
        }

        if (name != nameShown)
        {
            properties[EditorNode.NameProperty] = name;
        }

        if (weight is not null)
        {
            properties["weight"] = weight;
            title += " weight=<weight>";
        }

        return new EditorNode(block, title, properties, []);
    }

    private static string? BranchOf(BtNode node, Dictionary<string, object?> properties)
    {
        return node switch
        {
            SequenceNode => "sequence",
            SelectorNode => "select",
            RandomNode random => random.Weights is null ? "random" : "random_weighted",
            RepeatCountNode when node.Settings["Count"] is long => With("repeat_n", ("n", "Count")),
            RepeatUntilNode => node.Settings.ContainsKey("UntilFail") ? "repeat_until_fail" : "repeat_until_succeed",
            NegateNode => "negate",
            AlwaysNode => node.Kind == "AlwaysFail" ? "always_fail" : "always_succeed",
            RetryNode => With("retry", ("count", "Count"), ("delay", "Delay")),
            TimeoutNode => With("timeout", ("after", "After")),
            PaceNode => With("pace", ("every", "Every")),
            RepeatForNode => With("repeat_for", ("duration", "For")),
            _ => null,
        };

        string With(string block, params (string Property, string Setting)[] carried)
        {
            foreach (var (property, setting) in carried)
            {
                properties[property] =
                    node.Settings[setting] is TimeSpan time ? Durations.Format(time) : node.Settings[setting];
            }

            return block;
        }
    }

    private static object Seconds(TimeSpan time) =>
        time.Ticks % TimeSpan.TicksPerSecond == 0 ? (object)(long)time.TotalSeconds : time.TotalSeconds;

    private ActionCall? BuiltInOf(BtNode node) => node switch
    {
        WaitNode wait when wait.Arguments.All(bound => bound is TimeSpan) =>
            new("wait", [.. wait.Arguments.Cast<TimeSpan>().Select(Seconds)]),
        ChanceNode chance => new("succeed_rate", [.. chance.Arguments]),
        LogNode { Arguments: [string message] } => new("log", [TextOf(node, message)]),
        ErrorNode { Arguments: [string reason] } => new("error", [TextOf(node, reason)]),
        DoneNode => new("done", []),
        _ => null,
    };

    private string TextOf(BtNode node, string text)
    {
        var template = new Template(text);
        Note(!template.IsConstant, Placeholders, node);
        return template.IsConstant ? template.Literals[0] : text;
    }

    private ActionCall StandInFor(BtNode node)
    {
        var arguments = (node as ActionNode)?.Arguments ?? [];
        Note(true, Code, node);
        Note(node.Children.Count > 0, Subtree, node);
        Note(arguments.Any(argument => ElixirLiteralWriter.Write(argument) is null), Arguments, node);
        var words = string.Join('_', Word().Matches(node.Name.ToLowerInvariant()).Select(word => word.Value));
        var function = words is [>= 'a', ..] ? words : "action_" + words;
        return new ActionCall(
            node.Name.Contains('.') && ActionCall.IsName(node.Name)
                ? node.Name
                : "Actions." + function[..Math.Min(function.Length, LongestFunctionName)],
            [.. arguments.Select(argument => ElixirLiteralWriter.Write(argument) is null ? null : argument)]);
    }

    private void Note(bool applies, string what, BtNode node)
    {
        if (applies)
        {
            losses.Add((what, node.Name));
        }
    }

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex Word();
}
