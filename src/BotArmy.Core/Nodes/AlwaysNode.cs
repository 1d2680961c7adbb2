using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Runs its child, and ends the same way whatever the child did.</summary>
public sealed class AlwaysNode(string? name, IEnumerable<BtNode> children, bool succeeds)
    : Decorator(succeeds ? "AlwaysSucceed" : "AlwaysFail", name, children), IBranch
{
    public bool IgnoresFailure => succeeds;

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(succeeds);
}
