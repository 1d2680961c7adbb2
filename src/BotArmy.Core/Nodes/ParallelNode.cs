namespace BotArmy.Core.Nodes;

/// <summary>Runs its children at once, waits for all of them, and fails if any did.</summary>
public sealed class ParallelNode(string? name, IEnumerable<BtNode> children, int limit = ParallelNode.DefaultLimit)
    : Leaf("Parallel", name, children)
{
    /// <summary>As many connections as a browser opens to one server.</summary>
    public const int DefaultLimit = 6;

    public override BotStepKind? StepKind => GivenName is null ? null : BotStepKind.Group;

    /// <summary>The children count what a stop cuts short.</summary>
    public override bool IsWait => true;

    protected internal override string Detail => Children.Count > limit ? $"{limit} at a time" : "";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Limit"] = limit };

    public override ValueTask<Outcome> RunAsync(IChannel channel) => channel.RunChildrenAsync(limit);
}
