using System.Collections;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Protocols.Tests.Http;

public sealed class CookieExchangeTests
{
    /// <summary>The server reads and writes a byte for each character.</summary>
    [Theory]
    [InlineData(false, "Jos\u00e9", "José"), InlineData(true, "Jos\u00e9", "José")]
    [InlineData(false, "Jos\u00c3\u00a9", "José"), InlineData(true, "Jos\u00c3\u00a9", "José")]
    [InlineData(false, "\u00ff\u00a0", "\u00ff\u00a0")]
    public async Task A_cookie_goes_back_as_the_bytes_that_came(bool usesHandler, string bytes, string text)
    {
        using var server = Setting($"n={bytes}");
        using var bot = new TestBot(new HttpOptions { BaseUri = server.Uri, UsesHandler = usesHandler });

        await bot.GetAsync("/");
        await bot.SendAsync(new("/") { Headers = new Hashtable { ["Cookie"] = "own=č" } });

        Assert.Contains($"Cookie: own=\u00c4\u008d; n={bytes}\n", server.Requests.Last());
        Assert.Equal(text, Assert.Single(bot.Session.Cookies.All).Value);
    }

    [Theory]
    [InlineData("n=1; Domain=shop.test", "api.shop.test", true), InlineData("n=1", "WWW.shop.test:81", true)]
    [InlineData("n=1; Secure", "www.shop.test", true)]
    [InlineData("n=1", "other.test", false), InlineData("n=1", null, false)]
    public async Task Cookies_go_by_the_host_header(string cookie, string? nextHost, bool goes)
    {
        using var server = Setting(cookie);
        using var bot = new TestBot(new HttpOptions { BaseUri = server.Uri });

        await bot.SendAsync(new("/") { Headers = new Hashtable { ["Host"] = "www.shop.test" } });
        await bot.SendAsync(new("/") { Headers = new Hashtable { ["Host"] = nextHost } });

        Assert.Equal(goes, server.Requests.Last().Contains("Cookie: n=1"));
    }

    [Fact]
    public void An_expired_cookie_is_not_extracted()
    {
        using var bot = new TestBot(new HttpOptions());
        var time = new FakeTimeProvider();
        var jar = new CookieJar(time);
        var extractors = Extractors.From(new Hashtable { ["Key"] = "cookie:n" });
        jar.Store(new Uri("http://localhost/"), "n=1; Max-Age=60");

        Assert.Equal(Outcome.Succeed, extractors.Apply(bot.Bot, new("", null) { Cookies = jar }));
        time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(BtOutcome.Fail, extractors.Apply(bot.Bot, new("", null) { Cookies = jar }).Kind);
    }

    private static RawServer Setting(string cookie) =>
        new($"HTTP/1.1 200 OK\r\nSet-Cookie: {cookie}\r\nContent-Length: 0\r\n\r\n");
}
