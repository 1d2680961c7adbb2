using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

[GrainType(SharedName.Index)]
[StorePlacement]
internal sealed class IndexGrain(SharedServices services) : SharedGrain<IndexState>(services);
