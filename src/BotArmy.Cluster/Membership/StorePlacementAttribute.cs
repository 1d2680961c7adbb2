using Orleans.Placement;

namespace BotArmy.Cluster.Membership;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class StorePlacementAttribute() : PlacementAttribute(new StorePlacement());
