using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Succeeds when its child fails, and fails when it succeeds.</summary>
public sealed class NegateNode(string? name, IEnumerable<BtNode> children)
    : Decorator("Negate", name, children), IBranch
{
    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) => Move.End(!succeeded);
}
