namespace BotArmy.Engine.Trees.Branches;

/// <summary>Runs its child, and ends the same way whatever the child did.</summary>
internal sealed class AlwaysNode(string? name, IEnumerable<BtNode> children, bool succeeds)
    : Decorator(succeeds ? "AlwaysSucceed" : "AlwaysFail", name, children), IBranch
{
    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(succeeds);
}
