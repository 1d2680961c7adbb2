using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Starts its child again and again until the time is up, and succeeds. The state is that instant.</summary>
public sealed class RepeatForNode(string? name, IEnumerable<BtNode> children, TimeSpan duration)
    : Decorator("Repeat", name, children), IBranch
{
    public StateUse State => StateUse.WhileActive;

    public bool IgnoresFailure => true;

    protected internal override string Detail => $"for {Durations.Format(duration)}";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["For"] = duration };

    public int Enter(ref long state, Cursor cursor)
    {
        state = (cursor.Now + duration).Ticks;
        return duration > TimeSpan.Zero ? 0 : Move.Succeed;
    }

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        cursor.Now.Ticks < state ? 0 : Move.Succeed;
}
