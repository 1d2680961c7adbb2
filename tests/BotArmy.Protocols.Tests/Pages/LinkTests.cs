using BotArmy.Plugins;
using BotArmy.Protocols.Http.Pages;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Pages;

public sealed class LinkTests
{
    private const string Page = """
        <base href="/shop/"><a href="#">Orders</a><a href="javascript:go()">Orders</a>
        <a href="old">Old orders</a><a href="orders?a=1&amp;b=2#top">  <b>Orders</b>
        </a><a href="/basket">Basket (2)</a><a href="/home"><img alt="Home"></a>
        <a href="/star">O'Neil "x" &amp; co</a><a href="/name">O'Neil "*" &amp; co</a>
        <ul><li id=3><a href="/three"><i>x</i></a></ul>
        """;

    [Theory]
    [InlineData("orders", null, "/shop/orders?a=1&b=2")]
    [InlineData("Basket*", null, "/basket")]
    [InlineData("Home", null, "/home")]
    [InlineData("{{Name}}", null, "/name")]
    [InlineData(null, "#{{Three}}", "/three")]
    [InlineData(null, "li i", "/three")]
    public async Task The_first_link_that_fits_is_followed(string? text, string? selector, string expected)
    {
        using var site = Showing(Page);

        await site.RunAsync(Get("/"), new LinkNode(null, new() { Text = text, Selector = selector }));

        Assert.Equal(["GET /", $"GET {expected}"], site.Lines);
        Assert.Equal(site.Uri.AbsoluteUri, site.Seen.Last()["Referer"]);
    }

    [Fact]
    public async Task A_missing_link_lists_the_nearest_first()
    {
        using var site = Showing(Page);

        var result = await site.RunAsync(Get("/"), new LinkNode(null, new() { Text = "Order" }));

        Assert.Contains("No link 'Order' (at /). Its links: 'Orders', ", result.Error);
    }

    [Fact]
    public async Task A_random_link_follows_the_seed_and_never_leaves_the_site()
    {
        using var other = Showing("");
        using var site = Showing($"<a href=/a>a</a><a href={other.Uri}>b</a><a href=/c>c</a>");
        var link = new LinkNode(null, new() { Random = true });

        await site.RunArmyAsync(1, 20, Get("/"), link);
        await site.RunArmyAsync(1, 20, Get("/"), link);

        Assert.Empty(other.Seen);
        Assert.Equal(site.Lines[..40], site.Lines[40..]);
        Assert.Equal(["GET /", "GET /a", "GET /c"], site.Lines.Distinct().Order());
    }

    [Fact]
    public void A_link_needs_something_to_go_by_and_a_valid_selector()
    {
        Assert.Throws<BotArmyException>(() => new LinkNode(null, new()));
        Assert.Contains(
            "CSS", Assert.Throws<BotArmyException>(() => new LinkNode(null, new() { Selector = "a[" })).Message);
    }
}
