namespace BotArmy.Plugins;

/// <summary>
/// A node that does something. One instance serves every bot at once, so what a bot must remember goes in a
/// <see cref="BotLocal{T}"/>. The cursor never enters its children, if it has any.
/// </summary>
public abstract class Leaf(string kind, string? name, IEnumerable<BtNode>? children = null)
    : BtNode(kind, name, children ?? [])
{
    /// <summary>The kind of step that the leaf is counted as, or null for none. Waits and the like need a name to be one.</summary>
    public virtual BotStepKind? StepKind => GivenName is null ? null : BotStepKind.Action;

    /// <summary>Whether the leaf only waits, so that a stop which cuts it short is no failure.</summary>
    public virtual bool IsWait => false;

    /// <summary>What traces and -OnAction show as its arguments.</summary>
    public virtual IReadOnlyList<object?> Arguments => [];

    /// <summary>Called before any bot starts, to refuse a run in which this leaf cannot work.</summary>
    public virtual void Prepare(IRun run)
    {
    }

    /// <summary>
    /// Runs the action. It must not block. An exception ends the bot with its message, except a cancellation by
    /// <see cref="IChannel.Token"/>, which counts as <see cref="Outcome.Interrupted"/>.
    /// </summary>
    public abstract ValueTask<Outcome> RunAsync(IChannel channel);
}
