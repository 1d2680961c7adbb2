using BotArmy.Cluster.Membership;
using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Grains;

/// <summary>What every grain of shared state needs.</summary>
internal sealed record SharedServices(GrainStore Store, IPreloadedData Preloaded, Servers Servers, Clock Clock);
