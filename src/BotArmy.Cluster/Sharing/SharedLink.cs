using System.Collections.Concurrent;
using BotArmy.Cluster.Grains;
using BotArmy.Cluster.Storage;
using BotArmy.Engine.Load;

namespace BotArmy.Cluster.Sharing;

/// <summary>One server's way to the grains of one army's shared state, and theirs back to it.</summary>
internal sealed class SharedLink : ISharedObserver, IDisposable
{
    private static readonly TimeSpan LongestCall = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ShortestLastCall = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<SharedName, Lazy<GrainQueue>> byName = [];
    private readonly ConcurrentDictionary<string, GrainQueue> byAddress = [];
    private readonly Signal urged = new();
    private readonly Guid army;
    private readonly IGrainFactory grains;
    private readonly Seal seal;
    private long waitedTicks;
    private volatile bool isUrged;

    public SharedLink(Guid army, string server, IGrainFactory grains, Seal seal, Clock clock)
    {
        this.army = army;
        this.grains = grains;
        this.seal = seal;
        Server = server;
        Clock = clock;
        Observer = grains.CreateObjectReference<ISharedObserver>(this);
    }

    public string Server { get; }

    public Clock Clock { get; }

    public ISharedObserver Observer { get; }

    public GrainQueue this[SharedName name] => byName.GetOrAdd(name, _ => new(() => Open(name))).Value;

    /// <summary>From now on a call that gets no answer within seconds fails, so that the army can end.</summary>
    public void Urge()
    {
        isUrged = true;
        urged.Raise();
    }

    /// <summary>Makes a call that is safe to make twice, until it is answered.</summary>
    /// <exception cref="BotArmyException">It was urged, and got no answer.</exception>
    public async Task<T> CallAsync<T>(Func<Task<byte[]>> call)
        where T : class
    {
        for (var began = Clock.Now; ; await Clock.PauseAsync())
        {
            var urging = urged.Next;
            var attempt = Clock.TryAsync<T>(call, isUrged ? ShortestLastCall : LongestCall);
            if (await Task.WhenAny(attempt, urging) == attempt && await attempt is { } answer)
            {
                return answer;
            }

            if (isUrged && Clock.Now - began >= ShortestLastCall)
            {
                throw Calls.Unreachable("shared data cannot be used");
            }
        }
    }

    /// <summary>Counts a bot's wait for the cluster, as far as that is more than a busy server needs.</summary>
    public void CountWait(TimeSpan since) =>
        Interlocked.Add(ref waitedTicks, Math.Max(0, (Clock.Now - since - ILoadShare.ShortestStall).Ticks));

    public TimeSpan TakeWaited() => new(Interlocked.Exchange(ref waitedTicks, 0));

    public Task AnswerAsync(string address, byte[] answers)
    {
        byAddress.GetValueOrDefault(address)?.Receive(WireFormat.Read<Answer[]>(answers));
        return Task.CompletedTask;
    }

    public Task UpdateAsync(string address, byte[] value)
    {
        byAddress.GetValueOrDefault(address)?.Copy.Update(WireFormat.Read<CallResult>(value));
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        Urge();
        grains.DeleteObjectReference<ISharedObserver>(Observer);
    }

    private GrainQueue Open(SharedName name)
    {
        var address = PreloadedData.AddressOf(army, name, seal);
        return byAddress[address] = new(this, grains.GetGrain<ISharedGrain>(GrainId.Create(name.Kind, address)));
    }
}
