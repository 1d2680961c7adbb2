using BotArmy.Features.Messages;
using BotArmy.Plugins;

namespace BotArmy.Features.Tests.Messages;

public sealed class LinkGraphTests
{
    private readonly LinkGraph graph = new();

    [Fact]
    public void AnEndedBotTakesItsLinksInBothDirections()
    {
        Link(1, 2, both: true);
        Link(3, 2);
        Link(3, 1);
        Link(2, 2);
        graph.RemoveAll(2);
        Assert.Equal([(3L, 1L)], Pairs());
    }

    [Fact]
    public void LinksAreFoundByEitherEnd()
    {
        Link(3, 2);
        Link(1, 2);
        Link(1, 4);
        Assert.Equal([(1L, 2L), (3L, 2L)], Pairs(to: 2));
        Assert.Equal([(1L, 2L), (1L, 4L)], Pairs(from: 1));
        Assert.Equal([(1L, 4L)], Pairs(1, 4));
        Assert.Empty(Pairs(from: 9));
    }

    [Theory]
    [InlineData(3, 1, "cycle")]
    [InlineData(2, 1, "cycle")]
    [InlineData(5, 5, "cycle")]
    [InlineData(1, 3, "already has a parent, bot 2")]
    public void ARefusedChildChangesNothing(long parent, long child, string reason)
    {
        Link(1, 2, child: true);
        Link(2, 3, child: true);
        var refusal = Assert.Throws<BotArmyException>(() => Link(parent, child, child: true, both: true));
        Assert.Contains(reason, refusal.Message);
        Assert.Equal([(1L, 2L), (2L, 3L)], Pairs());
    }

    [Fact]
    public void AChildIsFreeOnceItsLinkIsRemovedOrMadePlain()
    {
        Link(1, 2, child: true, both: true);
        graph.Remove(1, 2, bidirectional: false);
        Link(3, 2, child: true);
        Link(3, 2);
        Link(4, 2, child: true);
        Assert.Equal(4, Assert.Single(graph.Find(null, null), link => link.IsChild).From);
    }

    private void Link(long from, long to, bool child = false, bool both = false) =>
        graph.Add(new BotLink(from, to, 0, child), both);

    private IEnumerable<(long, long)> Pairs(long? from = null, long? to = null) =>
        graph.Find(from, to).Select(link => (link.From, link.To));
}
