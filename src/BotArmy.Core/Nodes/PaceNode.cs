using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>
/// Starts its child on a fixed beat. The state is when the next start is due, or 0 before the first. A bot that falls
/// behind keeps the beat and catches up, so a stall counts against every start that it delayed.
/// </summary>
public sealed class PaceNode(string? name, IEnumerable<BtNode> children, TimeSpan every)
    : Decorator("Pace", name, children), IPausingBranch
{
    public StateUse State => StateUse.Always;

    protected internal override string Detail => $"every {Durations.Format(every)}";

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Every"] = every };

    public int Enter(ref long state, Cursor cursor) => Move.Pause;

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        child == Move.Pause ? 0 : Move.End(succeeded);

    public ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor)
    {
        var now = channel.Now;
        ref var next = ref cursor.State;
        var due = next == 0 ? now : new TimeSpan(next);
        var isBeat = next != 0;
        next = (due + every).Ticks;
        return isBeat ? channel.KeepPaceAsync(due) : new(Outcome.Succeed);
    }
}
