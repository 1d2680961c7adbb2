using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class ConnectingTests
{
    private const string Missing = "TLS failed: the server asked for a client certificate (see -Certificate)";
    private const string Expired = "TLS failed: the client certificate has expired, or is not valid yet";
    private const string Unknown = "Connection closed after the TLS handshake: the client certificate may be refused";

    [Theory]
    [EachWay(null, 0, Missing), EachWay("bot", -1, Expired), EachWay("stranger", 1, Unknown), EachWay("bot", 1, null)]
    public async Task A_server_that_hangs_up_over_the_client_certificate_gives_that_cause(
        Way way, string? name, int daysLeft, string? cause)
    {
        var certificate = name is null ? null : Site.NewCertificate(name, daysLeft);
        var options = new HttpOptions { SkipCertificateCheck = true, Certificate = certificate };
        using var bot = way.Visit(Site.Guarded, options);
        using var overHttp2 = way.Visit(Site.Guarded, options with { HttpVersion = "2" });

        Assert.Equal(cause, (await bot.GetAsync("/")).Error);
        Assert.Equal(cause, (await overHttp2.GetAsync("/")).Error);
    }

    [Theory, EachWay]
    public async Task A_server_that_asked_for_no_certificate_and_hangs_up_is_not_blamed_on_one(Way way) =>
        Assert.Matches(
            "^Connection (reset|closed before)", await MeetAsync(way, 1, new() { SkipCertificateCheck = true }));

    [Theory, EachWay(-1, "has expired, or is not valid yet"), EachWay(1, "is not trusted")]
    public async Task The_cause_says_what_is_wrong_with_the_servers_certificate(Way way, int daysLeft, string fault) =>
        Assert.Equal(
            $"TLS failed: the server's certificate {fault} (see -SkipCertificateCheck)",
            await MeetAsync(way, daysLeft, new()));

    [Theory, EachWay]
    public async Task An_IPv4_address_written_as_IPv6_is_reached(Way way)
    {
        using var bot = way.Visit(new Uri($"http://[::ffff:127.0.0.1]:{Site.Plain.Port}"));

        Assert.Null((await bot.GetAsync("/")).Error);
    }

    /// <summary>The cause that a request gets from a server which hangs up after the handshake.</summary>
    private static async Task<string?> MeetAsync(Way way, int daysLeft, HttpOptions options)
    {
        using var certificate = X509CertificateLoader.LoadPkcs12(Site.NewCertificate("localhost", daysLeft), null);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _ = Task.Run(async () =>
        {
            await using var secure = new SslStream(new NetworkStream(await listener.AcceptSocketAsync(), true));
            await secure.AuthenticateAsServerAsync(certificate);
        });
        using var bot = way.Visit(new Uri($"https://localhost:{((IPEndPoint)listener.LocalEndpoint).Port}"), options);
        return (await bot.GetAsync("/")).Error;
    }
}
