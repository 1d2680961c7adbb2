namespace BotArmy.Formats.AccessLogs;

/// <summary>The visits that may yet go on. They are in order of last use, so the idle ones are found at once.</summary>
internal sealed class OpenSessions(TimeSpan idleGap, int capacity)
{
    private readonly Dictionary<ulong, LinkedListNode<ClientSession>> byClient = [];
    private readonly LinkedList<ClientSession> byUse = [];

    public int Count => byClient.Count;

    /// <summary>How many were ended early to make room.</summary>
    public long CutShort { get; private set; }

    /// <summary>The client's visit, unless it has been idle for too long.</summary>
    public ClientSession? Find(ulong client, long ticks)
    {
        while (byUse.First is { } oldest && IsIdle(oldest.Value, ticks))
        {
            Close(oldest);
        }

        if (byClient.TryGetValue(client, out var node) && IsIdle(node.Value, ticks))
        {
            Close(node);
            return null;
        }

        return node?.Value;
    }

    public void Keep(ClientSession session)
    {
        if (byClient.TryGetValue(session.Client, out var node))
        {
            byUse.Remove(node);
            node.Value = session;
            byUse.AddLast(node);
            return;
        }

        if (Count == capacity)
        {
            CutShort++;
            Close(byUse.First!);
        }

        byClient[session.Client] = byUse.AddLast(session);
    }

    public void CloseAll()
    {
        while (byUse.First is { } oldest)
        {
            Close(oldest);
        }
    }

    // Either way, since time runs backwards where logs were joined in the wrong order.
    private bool IsIdle(ClientSession session, long ticks) =>
        ticks - session.Ticks > idleGap.Ticks || session.Ticks - ticks > Math.Max(idleGap.Ticks, TimeSpan.TicksPerHour);

    private void Close(LinkedListNode<ClientSession> node)
    {
        node.Value.State.Stops++;
        byClient.Remove(node.Value.Client);
        byUse.Remove(node);
    }
}
