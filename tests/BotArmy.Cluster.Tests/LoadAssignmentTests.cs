using BotArmy.Cluster.Armies;
using BotArmy.Engine.Load;
using BotArmy.Plugins;

namespace BotArmy.Cluster.Tests;

public class LoadAssignmentTests
{
    private static readonly LoadAssignment Three = LoadAssignment.Among(["a", "b", "c"]);

    [Theory]
    [InlineData(12)]
    [InlineData(1200)]
    [InlineData(120_000)]
    public void PlacesStayEvenlySpreadThroughALossAndAJoin(int count)
    {
        var now = TimeSpan.Zero;
        foreach (var assignment in new[] { Three, Three.Without("a", now), Three.With("d", now) })
        {
            var held = Owners(assignment, count).CountBy(owner => owner).ToList();
            Assert.Equal(assignment.Living().Count, held.Count);
            Assert.All(held, each => Assert.InRange(each.Value - (count / held.Count), -1, 1));
        }
    }

    [Fact]
    public void OnlyTheLostServersPlacesMoveAndOnlyToANewcomer()
    {
        var before = Owners(Three, 1000);
        Assert.All(before.Zip(Owners(Three.Without("b", TimeSpan.Zero), 1000)), each =>
            Assert.True(each.First is 1 || each.First == each.Second));
        Assert.All(before.Zip(Owners(Three.With("d", TimeSpan.Zero), 1000)), each =>
            Assert.True(each.Second is 3 || each.First == each.Second));
    }

    [Fact]
    public void AnArrivalThatIsDueBeforeAJoinKeepsItsServer()
    {
        var assignment = Three.With("d", TimeSpan.FromSeconds(5));
        Assert.Equal(0, assignment.OwnerOf(3, TimeSpan.FromSeconds(4)));
        Assert.Equal(3, assignment.OwnerOf(3, TimeSpan.FromSeconds(5)));
    }

    [Fact]
    public void IdsAreUniqueAndLeadBackToTheirServer()
    {
        var load = new LoadPlan(LoadProfile.Ramp(30, TimeSpan.Zero));
        var assignment = Three.Without("a", TimeSpan.Zero).With("d", TimeSpan.Zero);
        HashSet<long> seen = [];
        foreach (var (index, server) in assignment.Servers.Index())
        {
            // Each believes that it has every seat, twice over, which is the worst that changes can do.
            var share = new ServerShare(load);
            share.Hold(assignment, server);
            foreach (var id in Enumerable.Range(0, 80).Select(turn => share.TakeId(turn % 40)))
            {
                Assert.True(seen.Add(id));
                Assert.Equal(index, ServerShare.KeeperOf(id, assignment, load));
            }
        }
    }

    [Fact]
    public void ANewcomerTakesWhatNobodyWasLeftToTake()
    {
        var now = TimeSpan.Zero;
        var assignment = Three.Without("a", now).Without("b", now).Without("c", now).With("d", now);
        Assert.All(Owners(assignment, 1000), owner => Assert.Equal(3, owner));
    }

    private static int[] Owners(LoadAssignment assignment, int count) =>
        [.. Enumerable.Range(0, count).Select(place => assignment.OwnerOf(place, Clock.Never))];
}
