using BotArmy.Cluster.Armies;
using BotArmy.Engine.Load;
using BotArmy.Plugins;

namespace BotArmy.Cluster.Tests;

public class DealTests
{
    private static readonly Deal Three = Deal.Among(["a", "b", "c"]);

    [Theory]
    [InlineData(12)]
    [InlineData(1200)]
    [InlineData(120_000)]
    public void PlacesStayEvenlySpreadThroughALossAndAJoin(int count)
    {
        foreach (var deal in new[] { Three, Three.Without("a"), Three.With("d", TimeSpan.Zero) })
        {
            var held = Owners(deal, count).CountBy(owner => owner).ToList();
            Assert.Equal(deal.Living().Count, held.Count);
            Assert.All(held, each => Assert.InRange(each.Value - (count / held.Count), -1, 1));
        }
    }

    [Fact]
    public void OnlyTheLostServersPlacesMoveAndOnlyToANewcomer()
    {
        var before = Owners(Three, 1000);
        Assert.All(before.Zip(Owners(Three.Without("b"), 1000)), each =>
            Assert.True(each.First is 1 || each.First == each.Second));
        Assert.All(before.Zip(Owners(Three.With("d", TimeSpan.Zero), 1000)), each =>
            Assert.True(each.Second is 3 || each.First == each.Second));
    }

    [Fact]
    public void AnArrivalThatIsDueBeforeAJoinKeepsItsServer()
    {
        var deal = Three.With("d", TimeSpan.FromSeconds(5));
        Assert.Equal((0, 3), (deal.OwnerOf(3, TimeSpan.FromSeconds(4)), deal.OwnerOf(3, TimeSpan.FromSeconds(5))));
    }

    [Fact]
    public void IdsAreUniqueAndLeadBackToTheirServer()
    {
        var (load, deal) =
            (new LoadPlan(LoadProfile.Ramp(30, TimeSpan.Zero)), Three.Without("a").With("d", TimeSpan.Zero));
        HashSet<long> seen = [];
        foreach (var (index, server) in deal.Hands.Index())
        {
            // Each believes that it has every seat, twice over, which is the worst that changes of the deal can do.
            var hand = new Hand(load);
            hand.Hold(deal, server, cutOff: false);
            foreach (var id in Enumerable.Range(0, 80).Select(turn => hand.TakeId(turn % 40)))
            {
                Assert.True(seen.Add(id));
                Assert.Equal(index, Hand.KeeperOf(id, deal, load));
            }
        }
    }

    [Fact]
    public void AServerThatIsCutOffOwnsNothing()
    {
        var hand = new Hand(new LoadPlan(LoadProfile.Ramp(3, TimeSpan.Zero)));
        hand.Hold(Three, "a", cutOff: false);
        Assert.True(hand.Owns(0, Clock.Never));
        Assert.True(hand.Hold(Three, "a", cutOff: true));
        Assert.False(hand.Owns(0, Clock.Never));
    }

    private static int[] Owners(Deal deal, int count) =>
        [.. Enumerable.Range(0, count).Select(place => deal.OwnerOf(place, Clock.Never))];
}
