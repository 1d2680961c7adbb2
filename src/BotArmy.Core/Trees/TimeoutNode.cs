namespace BotArmy.Core.Trees;

/// <summary>
/// Fails if its child takes too long. The state is the deadline; the <see cref="Cursor"/> reads it, since the action
/// that has to be interrupted may lie any number of levels below.
/// </summary>
public sealed class TimeoutNode(string? name, IEnumerable<BtNode> children, TimeSpan after)
    : Decorator("Timeout", name, children), IBranch
{
    public StateUse State => StateUse.WhileActive;

    protected internal override string Detail => $"after {Durations.Format(after)}";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["After"] = after };

    public int Enter(ref long state, Cursor cursor)
    {
        state = (cursor.Now + after).Ticks;
        return 0;
    }

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(succeeded);
}
