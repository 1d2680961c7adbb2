namespace BotArmy.Engine.Trees.Branches;

/// <summary>Succeeds when its child fails, and fails when it succeeds.</summary>
internal sealed class NegateNode(string? name, IEnumerable<BtNode> children)
    : Decorator("Negate", name, children), IBranch
{
    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(!succeeded);
}
