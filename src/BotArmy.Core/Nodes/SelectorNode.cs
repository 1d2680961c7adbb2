using BotArmy.Core.Trees;

namespace BotArmy.Core.Nodes;

/// <summary>Runs its children in order until one succeeds.</summary>
public sealed class SelectorNode(string? name, IEnumerable<BtNode> children)
    : BtNode("Selector", name, children), IBranch
{
    public int Enter(ref long state, Cursor cursor) => Children.Count > 0 ? 0 : Move.Fail;

    public int Resume(int child, bool succeeded, ref long state, Cursor cursor) =>
        !succeeded && child + 1 < Children.Count ? child + 1 : Move.End(succeeded);
}
