using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class FramingTests
{
    private const string Corrupt = "Invalid response: the compressed body is corrupt";
    private const string NotHttp = "Invalid response: a redirect to something other than an HTTP address";
    private const string Chunked = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";

    [Theory]
    [EachWay("GET", 204, ""), EachWay("GET", 304, "Content-Length: 50\r\n")]
    [EachWay("HEAD", 200, "Content-Length: 50\r\n")]
    [EachWay("HEAD", 200, "Content-Length: 99999999999\r\n"), EachWay("GET", 200, "Content-Length: 0\r\n")]
    public async Task A_compressed_response_with_no_body_succeeds_empty(
        Way way, string method, int status, string length)
    {
        using var server = new RawServer($"HTTP/1.1 {status} X\r\nContent-Encoding: gzip\r\n{length}\r\n");
        using var bot = way.Visit(server.Uri);

        BotResponse[] replies =
            [await bot.SendAsync(new("/") { Method = method }), await bot.SendAsync(new("/") { Method = method })];

        Assert.All(replies, reply => Assert.Equal((null, status, ""), (reply.Error, reply.StatusCode, reply.Content)));
        Assert.Equal(1, server.Connections);
    }

    [Theory]
    [EachWay(Chunked + "1;x=y\r\no\r\n01\r\nk\r\n0\r\nTrailer: 1\r\n\r\n")]
    [EachWay("HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n" + RawServer.Ok)]
    [EachWay("HTTP/1.1 200\ncontent-length:2\nX-Folded: a\n b\n\nok")]
    [EachWay("HTTP/1.0 200 OK\r\n\r\nok")]
    public async Task Each_way_to_frame_a_body_gives_the_same_text(Way way, string response)
    {
        using var server = RawServer.Closing(response);
        using var bot = way.Visit(server.Uri);

        Assert.Equal("HTTP 200 OK: ok", (await bot.GetAsync("/")).ToString());
    }

    [Theory]
    [EachWay("SSH-2.0-OpenSSH\r\n\r\n", FailureCauses.Invalid)]
    [EachWay("HTTP/1.1 20x OK\r\n\r\n", FailureCauses.Invalid)]
    [EachWay("HTTP/1.1 200 OK\r\nno colon\r\n\r\n", FailureCauses.Invalid)]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nok", FailureCauses.Invalid)]
    [EachWay(
        Chunked + "zz\r\n", FailureCauses.Invalid), EachWay(Chunked + "1\r\nok\r\n0\r\n\r\n", FailureCauses.Invalid)]
    [EachWay(
        "HTTP/1.1 200 OK\r\nContent-Le", FailureCauses.Closed), EachWay(Chunked + "2\r\nok\r\n", FailureCauses.Closed)]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nok", FailureCauses.Closed)]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\nnot gzip at all", Corrupt)]
    [EachWay("HTTP/1.1 200 OK\r\nContent-Encoding: br\r\n\r\nnot brotli at all", Corrupt)]
    [EachWay("HTTP/1.1 302 Found\r\nLocation: file:///a\r\n\r\n", NotHttp)]
    [EachWay("HTTP/1.1 503 Request 8f3a failed\r\n\r\n", "HTTP 503 Service Unavailable")]
    public async Task A_bad_response_fails_with_its_cause(Way way, string response, string cause)
    {
        using var server = RawServer.Closing(response);
        using var bot = way.Visit(server.Uri);

        Assert.Equal(cause, (await bot.GetAsync("/")).Error);
    }

    [Theory]
    [EachWay("text/plain; charset=windows-1252", "\u0080\u00e9")]
    [EachWay("text/plain; charset=nonsense", "\u00e2\u0082\u00ac\u00c3\u00a9")]
    [EachWay("text/plain; charset=iso-8859-1", "\u00ef\u00bb\u00bf\u00e2\u0082\u00ac\u00c3\u00a9")]
    public async Task Content_is_decoded_by_its_mark_or_its_charset(Way way, string type, string bytes)
    {
        using var server = RawServer.Closing($"HTTP/1.1 200 OK\r\nContent-Type: {type}\r\n\r\n{bytes}");
        using var bot = way.Visit(server.Uri);

        Assert.Equal("€é", (await bot.GetAsync("/")).Content);
    }

    [Theory, EachWay]
    public async Task Long_and_repeated_headers_are_read(Way way)
    {
        var policy = new string('p', 50_000);
        using var server = RawServer.Closing($"HTTP/1.1 200 OK\r\nX-A: 1\r\nPolicy: {policy}\r\nx-a: 2\r\n\r\n");
        using var bot = way.Visit(server.Uri);

        var headers = (await bot.GetAsync("/")).Headers;

        Assert.Equal(("1, 2", policy), (headers["X-A"], headers["policy"]));
    }

    [Theory, EachWay]
    public async Task A_connection_that_the_server_said_it_would_close_is_not_used_again(Way way)
    {
        using var server = new RawServer("HTTP/1.1 200 OK\r\nConnection: Close\r\nContent-Length: 0\r\n\r\n");
        using var bot = way.Visit(server.Uri);

        await bot.GetAsync("/");
        await bot.GetAsync("/");

        Assert.Equal(2, server.Connections);
    }

    [Theory, EachWay]
    public async Task A_connection_that_the_server_closed_while_idle_costs_no_request(Way way)
    {
        using var server = new RawServer(RawServer.Ok);
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        server.HangUp();
        await Task.Delay(50);

        Assert.Null((await bot.GetAsync("/")).Error);
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory, EachWay]
    public async Task A_request_that_the_server_saw_is_never_sent_again(Way way)
    {
        using var server = new RawServer(async (socket, head) =>
        {
            if (head.StartsWith("GET /drop", StringComparison.Ordinal))
            {
                socket.Shutdown(System.Net.Sockets.SocketShutdown.Both);
                return;
            }

            await RawServer.WriteAsync(socket, RawServer.Ok);
        });
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Equal(FailureCauses.Closed, (await bot.GetAsync("/drop")).Error);
        Assert.Equal(2, server.Requests.Count);
    }
}
