using System.Runtime.InteropServices;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Armies;

/// <summary>
/// Finds where the bots are by looking at them, so that they pay nothing at each step for being watched.
/// </summary>
public static class BotPositions
{
    private const int SampleSize = 10_000;

    /// <param name="count">
    /// About how many bots there are. Past the size of a sample, only a sample is looked at.
    /// </param>
    public static Dictionary<NodeKey, long> Take(IEnumerable<Bot> bots, int count)
    {
        var positions = new Dictionary<NodeKey, long>();
        var stride = Math.Max(1, count / SampleSize);

        // One at random from each stride. A fixed one could fall in step with the mix of trees, and miss a tree.
        var place = 0;
        var chosen = Random.Shared.Next(stride);
        foreach (var bot in bots)
        {
            if (place == chosen && bot.Main is { Tree.Phase: Phase.Load } channel)
            {
                var node = new NodeKey(channel.Tree.Index, channel.Cursor.Index);
                CollectionsMarshal.GetValueRefOrAddDefault(positions, node, out _) += stride;
            }

            if (++place == stride)
            {
                place = 0;
                chosen = Random.Shared.Next(stride);
            }
        }

        return positions;
    }
}
