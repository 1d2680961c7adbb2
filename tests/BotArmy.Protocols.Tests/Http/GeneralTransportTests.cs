using BotArmy.Protocols.Http;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class GeneralTransportTests
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task Http2_is_spoken_with_and_without_tls_and_carries_cookies(bool secure)
    {
        using var bot = new TestBot(
            new HttpOptions { BaseUri = secure ? Site.Secure : Site.Http2, HttpVersion = "2", SkipCertificateCheck = true });

        var reply =
            await bot.SendAsync(new("/?status=307&cookie=a%3D1&cookie=b%3D2&to=/%3Fencoding%3Dbr") { Json = "[1]" });

        Assert.Equal("2.0", reply.HttpVersion);
        Assert.Equal(
            ["HTTP/2", "a=1; b=2", "[1]"],
            "Protocol Headers.Cookie Body".Split(' ').Select(path => TestBot.Read(reply, path)));
    }

    [Fact]
    public async Task Http2_requests_past_the_servers_limit_of_streams_open_more_connections()
    {
        using var first =
            new TestBot(new HttpOptions { BaseUri = Site.Http2, HttpVersion = "2", ShareConnections = true });

        // The server answers none until all have arrived, so a request that waited in a queue would time out.
        var connections = await Task.WhenAll(
            Enumerable.Range(1, Site.Crowd).Select(id => first.Neighbour(id).ReadAsync("/gather", "Connection")));

        Assert.True(connections.Distinct().Count() > 1);
    }

    [Fact]
    public async Task A_stream_opens_through_redirects_with_the_bots_cookies()
    {
        using var bot = new TestBot(new HttpOptions { BaseUri = Site.Plain });

        using var response =
            await bot.Session.OpenAsync(bot.Expand(new("/?status=302&cookie=s%3D1&to=/b")), null, default);

        Assert.Contains("\"Cookie\":\"s=1\"", await response.Content.ReadAsStringAsync());
        Assert.Equal("s=1", bot.Session.Cookies.HeaderFor(Site.Plain, null));
    }
}
