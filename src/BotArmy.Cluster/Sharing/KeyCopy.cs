using BotArmy.Cluster.Grains;

namespace BotArmy.Cluster.Sharing;

/// <summary>A server's cache of one key. The key's grain sends it each write until it expires.</summary>
internal sealed class KeyCopy(SharedLink link, ISharedGrain grain)
{
    private static readonly byte[] Reading = WireFormat.Write<RemoteCall>(new RemoteCall.List());

    private readonly Lock gate = new();
    private volatile CallResult? latest;
    private long expiresAt;
    private Task? asking;

    /// <summary>However old it is. Null until it has been read.</summary>
    public CallResult? Latest => latest;

    public async ValueTask<CallResult> ReadAsync(CancellationToken token)
    {
        var since = link.Clock.Now;
        if (since.Ticks >= Volatile.Read(ref expiresAt))
        {
            try
            {
                await RenewAsync().WaitAsync(token);
            }
            finally
            {
                link.CountWait(since);
            }
        }

        return latest!;
    }

    /// <summary>All who ask at once share one call.</summary>
    public Task RenewAsync()
    {
        lock (gate)
        {
            return asking is { IsCompleted: false } ? asking : asking = Task.Run(AskAsync);
        }
    }

    public void Update(CallResult value)
    {
        lock (gate)
        {
            latest = latest is null || value.Number > latest.Number ? value : latest;
        }
    }

    private async Task AskAsync()
    {
        var asked = TimeSpan.Zero;
        Update(await link.CallAsync<CallResult>(() =>
        {
            asked = link.Clock.Now;
            return grain.ReadAsync(Reading, link.Server, link.Observer);
        }));
        Volatile.Write(ref expiresAt, (asked + ISharedObserver.CopyLife).Ticks);
    }
}
