using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

/// <summary>
/// A shared value. A write is confirmed when each server that has a copy has the new value, or its copy has expired. So
/// a read that begins after a write sees it, and a key that nobody reads costs the same on any number of servers.
/// </summary>
[GrainType(SharedName.Key)]
[StorePlacement]
internal sealed class KeyGrain(SharedServices services) : SharedGrain<KeyState>(services)
{
    private readonly Dictionary<string, (ISharedObserver Observer, TimeSpan Until)> readers = [];
    private long published;

    public override Task<byte[]> ReadAsync(byte[] reading, string server, ISharedObserver? observer)
    {
        if (observer is not null)
        {
            readers[server] = (observer, Clock.Now + ISharedObserver.CopyLife);
        }

        return base.ReadAsync(reading, server, observer);
    }

    protected override async Task PublishAsync()
    {
        readers.Where(reader => reader.Value.Until <= Clock.Now).ToList().ForEach(reader => readers.Remove(reader.Key));
        if (published != State.Version && readers.Count > 0)
        {
            var value = WireFormat.Write(State.Read(new RemoteCall.List()));
            await Task.WhenAll(readers.Values.Select(reader => UpdateAsync(reader.Observer, reader.Until, value)));
        }

        published = State.Version;
    }

    private async Task UpdateAsync(ISharedObserver observer, TimeSpan until, byte[] value)
    {
        try
        {
            await observer.UpdateAsync(Address, value).WaitAsync(Clock.ForTimer(until - Clock.Now), Clock.Time);
        }
        catch (Exception fault) when (Calls.IsSilence(fault))
        {
            await Task.Delay(Clock.ForTimer(until - Clock.Now), Clock.Time);
        }
    }
}
