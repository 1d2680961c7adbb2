using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Trees;

/// <summary>A node that does something. The cursor never enters its children, if it has any.</summary>
internal abstract class Leaf(string kind, string? name, IEnumerable<BtNode>? children = null)
    : BtNode(kind, name, children ?? [])
{
    /// <summary>The kind of step that the leaf is counted as, or null for none. Waits and the like need a name to be one.</summary>
    public virtual BotStepKind? StepKind => GivenName is null ? null : BotStepKind.Action;

    /// <summary>Whether the leaf only waits, so that a stop which cuts it short is no failure.</summary>
    public virtual bool IsWait => false;

    public virtual IReadOnlyList<object?> Arguments => [];

    /// <summary>
    /// Runs the action. It must not block. An exception ends the bot with its message, except a cancellation by
    /// <see cref="Channel.Token"/>, which counts as <see cref="Outcome.Interrupted"/>.
    /// </summary>
    public abstract ValueTask<Outcome> RunAsync(Channel channel);
}
