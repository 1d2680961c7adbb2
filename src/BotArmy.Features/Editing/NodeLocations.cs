using BotArmy.Core.Trees;

namespace BotArmy.Features.Editing;

public static class NodeLocations
{
    /// <summary>Every place in a tree, from the top down.</summary>
    public static IEnumerable<BtNodeLocation> AllIn(BtNode tree) =>
        Enumerable.Range(0, tree.Size).Select(index => new BtNodeLocation(tree, index));
}
