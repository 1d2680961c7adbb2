using System.Net.Sockets;
using System.Text;
using BotArmy.Engine.Solo;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.ServerEvents;
using BotArmy.Protocols.Tests.Http;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Connections;

public sealed class EventStreamTests
{
    private const string Head =
        "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n";

    [Theory]
    [InlineData("event: ping\n\ndata: a\n\n", "message||a", null)]
    [InlineData("event: ping\ndata: a\n\n", "ping||a", null)]
    [InlineData("id: 1\ndata: a\n\nid: 2\n\n", "message|1|a", "2")]
    [InlineData("id: 1\ndata: a\n\nid: 2\ndata: cut", "message|1|a", "1")]
    [InlineData("id: 1\ndata: a\n\nid\n\n", "message|1|a", null)]
    [InlineData("id: 1\r\revent:\rdata\rdata:  b\rid: \0\r\r", "message|1|\n b", "1")]
    [InlineData("\u00ef\u00bb\u00bfdata: \u00c3\u00a9\r\n: note\r\ndata:b\r\n\r\n", "message||é\nb", null)]
    public async Task A_stream_is_read_and_resumed_as_in_a_browser(string stream, string first, string? resumesFrom)
    {
        var openings = 0;
        using var server = new RawServer((socket, _) =>
            WriteAsync(socket, Interlocked.Increment(ref openings) == 1 ? stream : "data: again\n\n"));
        var tree = TestRunner.Sequence(
            new EventStreamNode(null, new(new RequestSettings("/")) { Reconnect = true }),
            new ReceiveNode(null, new()),
            new ReceiveNode(null, new()));

        var result = await new SoloRun(TestBot.NewRun(tree, new() { BaseUri = server.Uri })).RunAsync(default);

        var message = (BotMessage)result.Trace[1].Response;
        Assert.Equal(first, $"{message.EventType}|{message.EventId}|{message.Text}");
        Assert.Equal("again", ((BotMessage)result.Trace[2].Response).Text);
        Assert.Equal(
            resumesFrom, server.Requests.ElementAt(1).Split("Last-Event-ID: ").ElementAtOrDefault(1)?.Split('\n')[0]);
    }

    [Fact]
    public void Where_a_stream_is_cut_into_reads_does_not_matter()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var words = random.GetItems(["data", "event", "id", ":", " ", "é", "\r", "\n"], random.Next(40));
            var stream = Encoding.UTF8.GetBytes($"{string.Concat(words)}\ndata\n\n");

            Assert.NotEmpty(EventsOf([stream]));
            Assert.Equal(EventsOf([stream]), EventsOf(stream.Chunk(random.Next(1, 8))));
        }
    }

    private static List<string> EventsOf(IEnumerable<byte[]> reads)
    {
        var parser = new EventParser(null, null);
        var events = new List<string>();
        foreach (var read in reads)
        {
            parser.Read(read, (type, data) => events.Add($"{type}|{parser.LastEventId}|{data}"));
        }

        return events;
    }

    /// <summary>A chunk for each byte, so that a read may end anywhere.</summary>
    private static async Task WriteAsync(Socket socket, string stream)
    {
        await RawServer.WriteAsync(socket, Head);
        foreach (var each in stream)
        {
            await RawServer.WriteAsync(socket, $"1\r\n{each}\r\n");
        }

        await RawServer.WriteAsync(socket, "0\r\n\r\n");
    }
}
