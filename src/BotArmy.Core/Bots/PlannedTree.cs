namespace BotArmy.Plugins;

/// <param name="Weight">This tree's share of the bots, against the other trees of the run.</param>
/// <param name="Replay">The start of the command that replays one of its bots, without the seed and the bot.</param>
public sealed record PlannedTree(BtNode Root, double Weight = 1, string Replay = "$tree | Invoke-BtTree")
{
    /// <summary>A tree without one would test nothing.</summary>
    public bool HasAction => Root.Subtree.Any(node => node is Leaf);
}
