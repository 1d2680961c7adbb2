using BotArmy.Protocols.Http;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class ProxyTests
{
    private const string Basic = "Proxy-Authorization: Basic YW5uOnBAdw==";

    [Theory, InlineData("p%40w", null), InlineData("wrong", "HTTP 407 Proxy Authentication Required")]
    public async Task A_proxy_gets_the_whole_address_and_its_login_in_one_request(string password, string? cause)
    {
        using var proxy = Demanding(Basic, "Basic realm=\"x\"");
        using var bot = Through(proxy, password);

        Assert.Equal(cause, (await bot.GetAsync($"{Site.Plain}a?b")).Error);
        Assert.StartsWith($"GET {Site.Plain}a?b HTTP/1.1", Assert.Single(proxy.Requests));
    }

    [Fact]
    public async Task A_tunnel_is_asked_for_once_with_the_login()
    {
        using var proxy = Demanding("another login", "Basic realm=\"x\"");
        using var bot = Through(proxy, "p%40w");

        Assert.Equal("The proxy refused to connect", (await bot.GetAsync($"{Site.Secure}")).Error);
        Assert.Matches($"^CONNECT {Site.Secure.Authority} HTTP/1.1\n(.*\n)*{Basic}\n", Assert.Single(proxy.Requests));
    }

    [Fact]
    public async Task A_proxy_that_wants_another_scheme_still_gets_it()
    {
        using var proxy = Demanding("Proxy-Authorization: Digest username=\"ann\"", "Digest realm=\"x\", nonce=\"1\"");
        using var bot = Through(proxy, "p%40w");

        Assert.Equal("ok", (await bot.GetAsync($"{Site.Plain}")).Content);
    }

    private static TestBot Through(RawServer proxy, string password) =>
        new(new HttpOptions { Proxy = new Uri($"http://ann:{password}@{proxy.Uri.Authority}") });

    private static RawServer Demanding(string header, string challenge) => new((socket, head) => RawServer.WriteAsync(
        socket,
        head.Contains(header)
            ? RawServer.Ok
            : $"HTTP/1.1 407 Who\r\nProxy-Authenticate: {challenge}\r\nContent-Length: 0\r\n\r\n"));
}
