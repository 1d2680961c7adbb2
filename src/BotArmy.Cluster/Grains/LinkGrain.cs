using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

[GrainType(SharedName.Links)]
[StorePlacement]
internal sealed class LinkGrain(SharedServices services) : SharedGrain<LinkState>(services);
