using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;

namespace BotArmy;

/// <summary>One action that a bot ran.</summary>
public sealed class BtTraceEntry
{
    private readonly CompiledTree tree;
    private readonly int node;

    internal BtTraceEntry(Channel channel, Outcome outcome, TimeSpan duration)
    {
        tree = channel.Tree.Compiled;
        node = channel.Cursor.Index;
        Outcome = outcome.Kind;
        Duration = duration;
        Response = channel.Meter.Response;
        var secrets = channel.Run.Secrets;
        var bot = channel.Bot;
        Message = secrets.Redact(
            outcome.Cause ?? (outcome.Kind == BtOutcome.Fail ? channel.Meter.Failure?.Cause : null), bot);
        Arguments = [.. ((Leaf)tree[node].Node).Arguments.Select(
            argument => secrets.RedactValue(argument is Script script ? script.Text : argument, bot))];
    }

    public string Name => tree[node].Node.Name;

    public BtOutcome Outcome { get; }

    public TimeSpan Duration { get; }

    /// <summary>Why the action failed, if it said.</summary>
    public string? Message { get; }

    public string Kind => tree[node].Node.Kind;

    /// <summary>The names of the nodes from the root down to the action.</summary>
    public string Path => tree.Outline.PathOf(node);

    public ReadOnlyCollection<object?> Arguments { get; }

    /// <summary>The last response or message that the action received, if any.</summary>
    public object? Response { get; }

    public override string ToString() => $"{Name}: {Outcome}";
}
