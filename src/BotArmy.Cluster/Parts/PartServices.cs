using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Parts;

/// <summary>What a server has for all its armies.</summary>
internal sealed record PartServices(
    IGrainFactory Grains, Servers Servers, IStoreHealth Store, Seal Seal, LogFolder Logs, Clock Clock);
