using System.Net;
using System.Net.Sockets;
using System.Text;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

/// <summary>Plays the same raw replies to each way of ours, and to a SocketsHttpHandler with nothing of ours.</summary>
public sealed class DifferentialTests
{
    private const string Ok = "HTTP/1.1 200 OK\r\n";
    private const string Chunked = Ok + "Transfer-Encoding: chunked\r\n\r\n";
    private const string Invalid = "invalid";

    // "ok" in gzip, up to and without its checksum and length.
    private const string Gzip = "\u001f\u008b\u0008\0\0\0\0\0\0\u0003\u00cb\u00cf\u0006\0";
    private const string GzipEnd = "G\u00dd\u00dcy\u0002\0\0\0";

    public static TheoryData<string> Written =>
    [
        RawServer.Ok,
        RawServer.Ok + "and more",
        Ok + "X-A: a\r\n b\r\n\tc\r\nX-B: d\r\n\r\nok",
        Ok + "X-A: a\n b\n\nok",
        Ok + " X-A: before any field\r\n\r\nok",
        Ok + "Content-Length : 2\r\n\r\nokay",
        Ok + "Content-Length\t: 2\r\n\r\nokay",
        Ok + "Content-Length: 2\r\nContent-Length: 2\r\n\r\nokay",
        Ok + "Content-Length: 3\r\n\r\nok",
        Ok + "Transfer-Encoding: identity\r\nContent-Length: 2\r\n\r\nokay",
        Ok + "Transfer-Encoding: chunked\r\nContent-Length: none\r\n\r\n2\r\nok\r\n0\r\n\r\n",
        Ok + "Connection: close\r\nConnection: keep-alive\r\n\r\nok",
        Ok + "Content-Encoding: gzip\r\n\r\n" + Gzip + GzipEnd,
        Ok + "Content-Encoding: zstd\r\n\r\nas it is",
        Ok + "Content-Encoding: gzip\r\n\r\nnot gzip at all",
        Chunked + "2\nok\n0\n\n",
        Chunked + "2\r\nok\r\n0\r\n",
        Chunked + "0x2\r\nok\r\n0\r\n\r\n",
        Chunked + "fffffffffffffffff\r\nok",
        "HTTP/1.1 304 Same\r\nContent-Length: none\r\n\r\n",
        "HTTP/1.1 102 Processing\r\n\r\n" + RawServer.Ok,
        "HTTP/1.2 200 OK\r\n\r\nok",
        "HTTP/1.x 200 OK\r\n\r\nok",
        "HTTP/2.0 200 OK\r\n\r\nok",
        "http/1.1 200 OK\r\n\r\nok",
        "HTTP/1.1  200 OK\r\n\r\nok",
        "HTTP/1.1 200\tOK\r\n\r\nok",
        "HTTP/1.1 2000 OK\r\n\r\nok",
        "\r\n" + RawServer.Ok,
    ];

    /// <summary>A reply, what we make of it, and why that is not what the handler does.</summary>
    public static TheoryData<string, string, string> Deliberate => new()
    {
        { Ok + "Content-Encoding: gzip\r\n\r\n" + Gzip, Invalid, "A body that is cut short is no success." },
        {
            Ok + "Content-Encoding: gzip, identity\r\n\r\n" + Gzip + GzipEnd, "200||ok",
            "RFC 9110 8.4: every coding is undone. The handler looks only at the last."
        },
        { "HTTP/1.1 101 Switching\r\n\r\n", Invalid, "RFC 9110 7.8: only to a protocol that the client named." },
        { "HTTP/1.1 099 Low\r\n\r\n", Invalid, "RFC 9110 15: a status is at least 100." },
        { Ok + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nok", Invalid, "RFC 9112 6.3: lengths must agree." },
        { Ok + "Content-Length: -2\r\n\r\nok", Invalid, "RFC 9112 6.3: a bad length is an error." },
        { Ok + "Content-Length: 2, 2\r\n\r\nokay", "200||ok", "RFC 9112 6.3: a list of one length is that length." },
        {
            Ok + "Transfer-Encoding: gzip, chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n", Invalid,
            "We offer no transfer coding, and the handler would give the body still packed."
        },
    };

    [Theory, MemberData(nameof(Written))]
    public async Task A_written_reply_reads_the_same(string reply)
    {
        var (theirs, ours) = await PlayAsync(reply, new Random(reply.Length));

        Assert.All(ours, each => Assert.Equal(theirs, each));
    }

    [Theory, MemberData(nameof(Deliberate))]
    public async Task A_deliberate_difference_is_the_same_in_each_way(string reply, string expected, string reason)
    {
        var (theirs, ours) = await PlayAsync(reply, new Random(reply.Length));

        Assert.All(ours, each => Assert.Equal(expected, each));
        Assert.True(theirs != expected, $"The handler now agrees, so this is no difference: {reason}");
    }

    [Fact]
    public Task A_generated_reply_reads_the_same() => Parallel.ForAsync(
        0,
        400,
        new ParallelOptions { MaxDegreeOfParallelism = 8 },
        async (seed, _) =>
        {
            var random = new Random(seed);
            var reply = GeneratedReplies.Next(random);
            var (theirs, ours) = await PlayAsync(reply, random);

            // The handler judges a line of the head when it has it, and we when we have the whole head.
            var isCutInHead = theirs == Invalid && ours[0] == FailureCauses.Closed && !HasWholeHead(reply);
            Assert.True(
                isCutInHead || ours.All(each => each == theirs),
                $"Seed {seed}: {Show(reply)}\nHandler: {Show(theirs)}\nOurs: {string.Join('\n', ours.Select(Show))}");
        });

    private static bool HasWholeHead(string reply) =>
        reply[Math.Max(reply.LastIndexOf("HTTP/1.", StringComparison.Ordinal), 0)..] is var last
        && (last.Contains("\n\n") || last.Contains("\n\r\n"));

    private static string Show(string text) => Uri.EscapeDataString(text[..Math.Min(text.Length, 300)]);

    private static async Task<(string Theirs, string[] Ours)> PlayAsync(string reply, Random random)
    {
        // Most of what can go wrong at a split is in the head.
        int[] splits = [0, random.Next(Math.Min(reply.Length, 120)), random.Next(reply.Length), reply.Length];
        Array.Sort(splits);
        using var server = new RawServer(async (socket, _) =>
        {
            foreach (var (from, to) in splits.Zip(splits.Skip(1)))
            {
                await RawServer.WriteAsync(socket, reply[from..to]);
                await Task.Delay(1);
            }

            socket.Shutdown(SocketShutdown.Send);
        });
        var ours = Task.WhenAll(Enum.GetValues<Way>().Select(way => ByBotAsync(way, server.Uri)));
        return (await ByHandlerAsync(server.Uri), await ours);
    }

    private static async Task<string> ByBotAsync(Way way, Uri site)
    {
        using var bot = way.Visit(site);
        var reply = await bot.GetAsync("/");
        return reply.StatusCode > 0 ? Describe(reply.StatusCode, reply.Headers, reply.Bytes)
            : reply.Error.StartsWith("Invalid response", StringComparison.Ordinal) ? Invalid
            : reply.Error;
    }

    private static async Task<string> ByHandlerAsync(Uri site)
    {
        using var client = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.All,
        });
        try
        {
            using var response = await client.GetAsync(site);
            var headers = response.Headers.NonValidated.ToDictionary(
                each => each.Key, each => string.Join(", ", each.Value));
            return Describe((int)response.StatusCode, headers, await response.Content.ReadAsByteArrayAsync());
        }
        catch (Exception fault) when (fault is HttpRequestException or InvalidDataException)
        {
            return fault is HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded }
                ? FailureCauses.Closed
                : Invalid;
        }
    }

    /// <remarks>The handler rewrites or drops the headers about the content, which show in the body instead.</remarks>
    private static string Describe(int status, IDictionary<string, string> headers, byte[] body)
    {
        var lines = headers.Select(each => $"{each.Key.ToLowerInvariant()}={each.Value}")
            .Where(line => line[0] is 'x' or 's')
            .Order(StringComparer.Ordinal);
        return $"{status}|{string.Join(';', lines)}|{Encoding.Latin1.GetString(body)}";
    }
}
