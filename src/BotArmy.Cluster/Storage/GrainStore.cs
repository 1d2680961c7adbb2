using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;

namespace BotArmy.Cluster.Storage;

/// <summary>Gives grains their records in Orleans's storage.</summary>
internal sealed class GrainStore(
    [FromKeyedServices(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME)] IGrainStorage storage,
    Seal seal,
    IStoreHealth health)
{
    public StoredBytes Open(GrainId grain, string name) => new(storage, seal, health, grain, name);
}
