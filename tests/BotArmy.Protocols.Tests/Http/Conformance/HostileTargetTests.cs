using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class HostileTargetTests
{
    private const string TooLarge = "Body too large: over 100,000 bytes (-MaximumBodySize)";

    private static readonly HttpOptions Bounded = new() { MaximumBodySize = 100_000 };
    private static readonly RequestSettings Impatient = new("/") { Timeout = TimeSpan.FromMilliseconds(100) };

    [Theory, EachWay]
    public async Task A_refused_connection_is_a_cause(Way way)
    {
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var bot = way.Visit(new Uri($"http://{closed.LocalEndPoint}"));

        var reply = await bot.GetAsync("/");

        Assert.Equal((0, "No response: Connection refused"), (reply.StatusCode, reply.ToString()));
    }

    [Theory, EachWay]
    public async Task A_reset_is_a_cause(Way way)
    {
        using var server = new RawServer((socket, _) => Task.Run(() => socket.Close(0)));
        using var bot = way.Visit(server.Uri);

        Assert.Equal("Connection reset", (await bot.GetAsync("/")).Error);
        Assert.Single(server.Requests);
    }

    [Theory]
    [EachWay("", ""), EachWay("HTTP/1.1 200 OK\r\nX: ", "x")]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Length: 9999\r\n\r\n", "x")]
    [EachWay("HTTP/1.1 200 OK\r\n\r\n", "x")]
    public async Task A_server_that_stalls_or_drips_meets_the_time_out(Way way, string start, string drop)
    {
        using var server = RawServer.Endless(start, drop, pause: 10);
        using var bot = way.Visit(server.Uri);

        Assert.Equal("Timed out after 100ms", (await bot.SendAsync(Impatient)).Error);
    }

    [Theory, EachWay]
    public async Task A_handshake_that_stalls_meets_the_time_out(Way way)
    {
        using var server = new RawServer("");
        using var bot = way.Visit(new Uri($"https://{server.Uri.Authority}"));

        Assert.Equal("Timed out after 100ms", (await bot.SendAsync(Impatient)).Error);
    }

    [Theory, EachWay]
    public async Task Cancelling_ends_a_stalled_request_and_the_bot_can_go_on(Way way)
    {
        using var cancellation = new CancellationTokenSource();
        using var server = new RawServer((socket, head) =>
            head[5] == 's' ? cancellation.CancelAsync() : RawServer.WriteAsync(socket, RawServer.Ok));
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        var stalled = bot.SendAsync(new("/stall") { Timeout = TimeSpan.FromHours(1) }, cancellation.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stalled.WaitAsync(TimeSpan.FromSeconds(30)));
        Assert.Equal("ok", (await bot.GetAsync("/")).Content);
    }

    [Theory]
    [EachWay("HTTP/1.1 200 OK\r\n\r\n", "0123456789", TooLarge)]
    [EachWay("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n", "5\r\n01234\r\n", TooLarge)]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n", "x", TooLarge)]
    [EachWay("HTTP/1.1 200 OK\r\n", "X-More: headers\r\n", FailureCauses.HeadTooLarge)]
    [EachWay("", "HTTP/1.1 100 Continue\r\n\r\n", FailureCauses.HeadTooLarge)]
    public async Task An_endless_response_fails_at_a_limit(Way way, string start, string piece, string cause)
    {
        using var server = RawServer.Endless(start, string.Concat(Enumerable.Repeat(piece, 1000)));
        using var bot = way.Visit(server.Uri, Bounded);

        Assert.Equal(cause, (await bot.GetAsync("/")).Error);
    }

    [Theory, EachWay(100_000, null), EachWay(20_000_000, TooLarge)]
    public async Task A_gzip_bomb_fails_at_the_limit(Way way, int size, string cause)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(new byte[size]);
        }

        using var server = RawServer.Closing(
            $"HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n{Encoding.Latin1.GetString(packed.ToArray())}");
        using var bot = way.Visit(server.Uri, Bounded);

        Assert.Equal(cause, (await bot.GetAsync("/")).Error);
    }

    [Theory]
    [EachWay(SocketError.AddressNotAvailable, "local ports"), EachWay(SocketError.TooManyOpenSockets, "file handles")]
    public async Task Running_out_of_sockets_is_the_generators_fault(Way way, SocketError error, string resource)
    {
        using var bot = way.Visit(Site.Plain);
        bot.Session.Service.Connector.NewSocket = _ => throw new SocketException((int)error);

        Assert.Equal($"Generator fault: out of {resource}", (await bot.GetAsync("/")).Error);
        Assert.Contains($"ran out of {resource}", Assert.Single(bot.Bot.Run.Recorder.Drain().Warnings));
    }
}
