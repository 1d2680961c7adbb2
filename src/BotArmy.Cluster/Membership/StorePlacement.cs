using Orleans.Runtime.Placement;

namespace BotArmy.Cluster.Membership;

/// <summary>
/// Puts a grain on the server that embeds the store. It could do nothing without that server anyway, and there it does
/// not hang on a second one. With Redis, grains are spread over all servers.
/// </summary>
[Serializable]
[GenerateSerializer]
[Immutable]
internal sealed class StorePlacement : PlacementStrategy
{
    internal sealed class Director(IClusterMembershipService membership) : IPlacementDirector
    {
        public Task<SiloAddress> OnAddActivation(
            PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
        {
            var silos = context.GetCompatibleSilos(target);
            var members = membership.CurrentSnapshot.Members;
            var withStore = silos.Where(silo =>
                members.GetValueOrDefault(silo)?.Name.EndsWith(Servers.StoreMark, StringComparison.Ordinal) == true);
            return Task.FromResult(withStore.MaxBy(silo => silo.Generation)
                ?? silos.Order().ElementAt((int)(target.GrainIdentity.GetUniformHashCode() % silos.Length)));
        }
    }
}
