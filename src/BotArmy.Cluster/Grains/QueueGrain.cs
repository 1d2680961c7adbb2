using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

[GrainType(SharedName.Queue)]
[StorePlacement]
internal sealed class QueueGrain(SharedServices services) : SharedGrain<QueueState>(services);
