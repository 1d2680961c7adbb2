using BotArmy.Cluster.Membership;

namespace BotArmy.Cluster.Grains;

[GrainType(SharedName.Feed)]
[StorePlacement]
internal sealed class FeedGrain(SharedServices services) : SharedGrain<FeedState>(services);
