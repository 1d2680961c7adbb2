using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

[GrainType(SharedName.Barriers)]
[StorePlacement]
internal sealed class BarrierGrain(SharedServices services) : SharedGrain<BarrierState>(services);
