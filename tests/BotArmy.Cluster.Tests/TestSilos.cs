using System.Collections.Concurrent;
using BotArmy.Cluster.Grains;
using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Parts;
using BotArmy.Cluster.Sharing;
using BotArmy.Cluster.Storage;
using BotArmy.Plugins;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;
using Orleans.TestingHost;

namespace BotArmy.Cluster.Tests;

/// <summary>Three silos under Orleans's TestingHost, on a store that can be made to fail.</summary>
public sealed class TestSilos : IAsyncLifetime, IDisposable, IGrainStorage, IStoreHealth, IPreloadedData
{
    private readonly ConcurrentDictionary<string, (byte[] Bytes, string Tag)> records = [];
    private readonly LogFolder logs = new();
    private readonly Clock clock = new(TimeProvider.System);
    private InProcessTestCluster cluster;
    private ClusterKey key;
    private int writes;

    /// <summary>Every so many writes, one fails: in turn before and after it has had its effect.</summary>
    public int FailEvery { get; set; }

    public bool IsDown { get; set; }

    public int Writes => writes;

    public IEnumerable<string> Stored =>
        records.Select(record => record.Key + System.Text.Encoding.Latin1.GetString(record.Value.Bytes));

    public string Fault => null;

    public bool IsEmptied => false;

    public IGrainFactory Grains(int silo) => cluster.Silos[silo].ServiceProvider.GetRequiredService<IGrainFactory>();

    public async Task InitializeAsync()
    {
        ClusterKey.TryCreate(logs.PathOf(Guid.Empty));
        key = ClusterKey.Read(logs.PathOf(Guid.Empty), File.ReadAllText);
        cluster = new InProcessTestClusterBuilder(3) { Options = { ConfigureFileLogging = false } }
            .ConfigureSilo((_, silo) =>
            {
                SiloSetup.AddServices(silo, key, this, logs, clock);
                silo.Services.AddSingleton<IPreloadedData>(this)
                    .AddKeyedSingleton<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME, this);
            })
            .Build();
        await cluster.DeployAsync();
    }

    public Task DisposeAsync() => cluster.DisposeAsync().AsTask();

    public void Dispose() => logs.Dispose();

    public Task RequireWholeAsync() => Task.CompletedTask;

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        grainState.RecordExists = records.TryGetValue($"{grainId}/{stateName}", out var record);
        grainState.ETag = record.Tag;
        grainState.State = (T)(object)new SealedRecord { Bytes = record.Bytes ?? [] };
        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var (place, number) = ($"{grainId}/{stateName}", Interlocked.Increment(ref writes));
        var fails = FailEvery > 0 && number % FailEvery == 0;
        if (IsDown || records.GetValueOrDefault(place).Tag != grainState.ETag
            || (fails && number / FailEvery % 2 == 0))
        {
            throw new IOException("The write did not happen.");
        }

        records[place] = (((SealedRecord)(object)grainState.State).Bytes, grainState.ETag = $"{number}");
        grainState.RecordExists = true;
        return fails ? throw new IOException("The answer was lost.") : Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Task.FromResult(records.TryRemove($"{grainId}/{stateName}", out _));

    Task<PreloadedData> IPreloadedData.OfAsync(Guid army) => Task.FromResult(Nothing(army));

    /// <summary>A new army's shared data, as each of the three servers has it.</summary>
    internal SharedData[] NewArmy()
    {
        var army = Guid.NewGuid();
        return
        [
            .. cluster.Silos.Select((silo, index) => new SharedData(
                new(army, silo.ServiceProvider.GetRequiredService<Servers>().Self.Id, Grains(index), new(key), clock),
                Nothing(army))),
        ];
    }

    private PreloadedData Nothing(Guid army) => new(army, StoreContents.Empty, new(key));
}
