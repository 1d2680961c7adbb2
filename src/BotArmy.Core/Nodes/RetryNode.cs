using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Runs its child until it succeeds, and fails when the tries run out. The state is the tries that failed.</summary>
public sealed class RetryNode(string? name, IEnumerable<BtNode> children, int tries, TimeSpan delay)
    : Decorator("Retry", name, children), IPausingBranch
{
    public StateUse State => StateUse.WhileActive;

    protected internal override string Detail =>
        $"{tries} tries" + (delay > TimeSpan.Zero ? $", {Durations.Format(delay)} apart" : "");

    protected internal override IReadOnlyDictionary<string, object?> Settings =>
        new Dictionary<string, object?> { ["Count"] = tries, ["Delay"] = delay };

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor)
    {
        if (child == Move.Pause)
        {
            return 0;
        }

        return succeeded || ++state >= tries ? Move.End(succeeded) : delay > TimeSpan.Zero ? Move.Pause : 0;
    }

    public ValueTask<Outcome> PauseAsync(IChannel channel, Cursor cursor) => channel.SleepAsync(delay);
}
