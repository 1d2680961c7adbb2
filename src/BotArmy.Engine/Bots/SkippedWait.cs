using BotArmy.Core.Nodes;
using BotArmy.Core.Trees;

namespace BotArmy.Engine.Bots;

/// <summary>
/// The think time that a failure with a cause made a bot skip. The bot takes it before it loops, or it would send its
/// most just when the target is ill.
/// </summary>
internal static class SkippedWait
{
    /// <summary>Takes the wait, if there is one below the node at which the failure has come to rest.</summary>
    public static async ValueTask<Outcome> TakeAsync(Channel channel)
    {
        var cursor = channel.Cursor;
        if (Find(channel.Tree.Compiled, channel.LastFailure!.Node, cursor.Index) is not { } wait)
        {
            return Outcome.Succeed;
        }

        // The bot's later draws stay those that a replay command was recorded with.
        var draws = cursor.Stream;
        channel.LastFailure = null;
        try
        {
            // The wait's script may need what the failed step did not deliver. That is no reason to die.
            return await wait.RunAsync(channel) is { EndsBot: true, Cause: null } ending ? ending : Outcome.Succeed;
        }
        catch (BotArmyException)
        {
            return Outcome.Succeed;
        }
        finally
        {
            cursor.Stream = draws;
        }
    }

    private static WaitNode? Find(CompiledTree tree, int failed, int top)
    {
        var isBelow = failed > top && failed < top + tree[top].Node.Size;
        for (var node = failed; isBelow && node != top; node = tree[node].Parent)
        {
            if (tree[tree[node].Parent].Node is SequenceNode sequence
                && First(sequence.Children.Skip(tree[node].Position + 1)) is { } wait)
            {
                return wait;
            }
        }

        return null;
    }

    /// <summary>The first wait that a bot comes to if all goes well.</summary>
    private static WaitNode? First(IEnumerable<BtNode> nodes)
    {
        var ahead = new Stack<BtNode>(nodes.Reverse());
        while (ahead.TryPop(out var node))
        {
            if (node is WaitNode wait)
            {
                return wait;
            }

            var reached = node switch { Leaf => 0, SelectorNode => 1, _ => int.MaxValue };
            foreach (var child in node.Children.Take(reached).Reverse())
            {
                ahead.Push(child);
            }
        }

        return null;
    }
}
