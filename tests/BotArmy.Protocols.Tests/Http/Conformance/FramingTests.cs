using System.Collections;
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
    [EachWay("HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip\r\n\r\nok", FailureCauses.Invalid)]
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

    [Theory, EachWay("X-A: a\r\n b\r\n\tc", "a   b  \tc"), EachWay("X-A : a", "a"), EachWay("X-A:\r\n a", "a")]
    public async Task A_folded_or_padded_header_keeps_its_whole_value(Way way, string line, string value)
    {
        using var server = new RawServer($"HTTP/1.1 200 OK\r\n{line}\r\nContent-Length: 0\r\n\r\n");
        using var bot = way.Visit(server.Uri);

        Assert.Equal(value, (await bot.GetAsync("/")).Headers["X-A"]);
    }

    [Theory]
    [EachWay("Content-Length : 2"), EachWay("Content-Length:\r\n 2"), EachWay("Content-Length: 2, 2")]
    [EachWay("Content-Length: 2\r\nContent-Length: 2")]
    public async Task A_length_in_an_odd_form_ends_the_body_on_an_open_connection(Way way, string line)
    {
        using var server = new RawServer($"HTTP/1.1 200 OK\r\n{line}\r\n\r\nok");
        using var bot = way.Visit(server.Uri);

        var reply = await bot.SendAsync(new("/") { Timeout = TimeSpan.FromSeconds(10) });

        Assert.Equal("HTTP 200 OK: ok", reply.ToString());
    }

    [Theory, EachWay(null, "Invalid response: a switch of protocols that was not asked for"), EachWay("chat", null)]
    public async Task A_switch_of_protocols_succeeds_only_if_it_was_asked_for(Way way, string? asked, string? cause)
    {
        using var server = new RawServer("HTTP/1.1 101 Switching\r\nUpgrade: chat\r\nConnection: upgrade\r\n\r\n");
        using var bot = way.Visit(server.Uri);

        var reply = await bot.SendAsync(new("/") { Headers = new Hashtable { ["Upgrade"] = asked } });

        Assert.Equal(cause, reply.Error);
    }

    [Theory]
    [EachWay("Close", 2), EachWay("close\r\nConnection: keep-alive", 2), EachWay("keep-alive, close", 2)]
    [EachWay("keep-alive", 1)]
    public async Task A_connection_is_used_again_unless_the_server_said_it_would_close(Way way, string said, int count)
    {
        using var server = new RawServer($"HTTP/1.1 200 OK\r\nConnection: {said}\r\nContent-Length: 0\r\n\r\n");
        using var bot = way.Visit(server.Uri);

        await bot.GetAsync("/");
        await bot.GetAsync("/");

        Assert.Equal(count, server.Connections);
    }
}
