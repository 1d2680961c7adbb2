namespace BotArmy.Core.Trees;

/// <summary>Runs its children in order until one fails.</summary>
public sealed class SequenceNode(string? name, IEnumerable<BtNode> children)
    : BtNode("Sequence", name, children), IBranch
{
    public int Enter(ref long state, Cursor cursor) => Children.Count > 0 ? 0 : Move.Succeed;

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        succeeded && child + 1 < Children.Count ? child + 1 : Move.End(succeeded);
}
