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
    public async Task Http2_to_a_server_without_it_says_so()
    {
        // Kestrel's answer, a GOAWAY with HTTP_1_1_REQUIRED. Kestrel then hangs up, which the client may see first.
        const string GoAway = "\0\0\u0008\u0007\0\0\0\0\0\0\0\0\0\0\0\0\u000D";
        using var server = new RawServer((socket, head) =>
            RawServer.WriteAsync(socket, head.StartsWith("PRI", StringComparison.Ordinal) ? GoAway : ""));
        using var bot = new TestBot(new HttpOptions { BaseUri = server.Uri, HttpVersion = "2" });

        Assert.Contains("HTTP/2", (await bot.GetAsync("/")).Error);
    }

    [Fact]
    public async Task A_proxy_gets_the_whole_address_and_its_own_login()
    {
        using var proxy = new RawServer((socket, head) => RawServer.WriteAsync(
            socket,
            head.Contains("Proxy-Authorization: Basic YW5uOnB3") && head[0] == 'G'
                ? RawServer.Ok
                : "HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic realm=\"x\"\r\nContent-Length: 0\r\n\r\n"));
        using var bot = new TestBot(new HttpOptions { Proxy = new Uri($"http://ann:pw@{proxy.Uri.Authority}") });

        Assert.Equal("ok", (await bot.GetAsync($"{Site.Plain}a?b")).Content);
        Assert.StartsWith($"GET {Site.Plain}a?b HTTP/1.1", proxy.Requests.Last());
        Assert.Equal("The proxy refused to connect", (await bot.GetAsync($"{Site.Secure}")).Error);
    }

    [Fact]
    public async Task A_stream_opens_through_redirects_with_the_bots_cookies()
    {
        using var bot = new TestBot(new HttpOptions { BaseUri = Site.Plain });

        using var response = await bot.Session.OpenAsync(bot.Expand(new("/?status=302&cookie=s%3D1&to=/b")), default);

        Assert.Contains("\"Cookie\":\"s=1\"", await response.Content.ReadAsStringAsync());
        Assert.Equal("s=1", bot.Session.Cookies.HeaderFor(Site.Plain, null));
    }
}
