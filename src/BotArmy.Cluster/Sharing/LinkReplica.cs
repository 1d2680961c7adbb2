using BotArmy.Features.Messages;
using BotArmy.Remote.Client;

namespace BotArmy.Cluster.Sharing;

/// <summary>One server's copy of an army's links. Any thread may use it.</summary>
internal sealed class LinkReplica
{
    private readonly LinkGraph graph = new();
    private volatile bool isUsed;

    public LinkReplica(IEnumerable<CallResult.Link> saved)
    {
        foreach (var link in saved)
        {
            Add(link, bidirectional: false);
        }
    }

    public IReadOnlyList<CallResult.Link> Find(long? from, long? to)
    {
        lock (graph)
        {
            return [.. graph.Find(from, to).Select(CallResult.Link.Of)];
        }
    }

    /// <summary>Every bot asks as it ends, so an army with no links takes no lock.</summary>
    public bool Has(long bot)
    {
        Interlocked.MemoryBarrier();
        return isUsed && (Find(bot, null).Count > 0 || Find(null, bot).Count > 0);
    }

    public void Add(CallResult.Link link, bool bidirectional)
    {
        lock (graph)
        {
            isUsed = true;
            graph.Add(link.ToLink(), bidirectional);
        }
    }

    public void Remove(long from, long to, bool bidirectional)
    {
        lock (graph)
        {
            graph.Remove(from, to, bidirectional);
        }
    }

    public void RemoveAll(long bot)
    {
        lock (graph)
        {
            graph.RemoveAll(bot);
        }
    }
}
