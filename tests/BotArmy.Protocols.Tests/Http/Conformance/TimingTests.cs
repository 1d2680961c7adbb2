using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class TimingTests
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(150);

    [Theory, EachWay]
    public async Task A_pause_counts_in_the_phase_in_which_the_server_makes_it(Way way)
    {
        using var server = new RawServer(async (socket, head) =>
        {
            await Task.Delay(head.Contains("/think", StringComparison.Ordinal) ? 2 * Pause : default);
            await RawServer.WriteAsync(socket, RawServer.Ok[..^1]);
            await Task.Delay(head.Contains("/drip", StringComparison.Ordinal) ? 10 * Pause : default);
            await RawServer.WriteAsync(socket, "k");
        });
        using var bot = way.Visit(server.Uri);

        var thinking = await bot.GetAsync("/think");
        var dripping = await bot.GetAsync("/drip");

        var (first, second) = (thinking.Timing, dripping.Timing);
        Assert.InRange(first.FirstByte.Value, Pause, thinking.Duration);
        Assert.InRange(second.Download.Value, Pause, dripping.Duration);
        Assert.True(first.Dns + first.Connect + first.FirstByte + first.Download <= thinking.Duration);
        Assert.All([first.Tls, second.Dns, second.Connect], phase => Assert.Null(phase));
    }

    [Theory, EachWay]
    public async Task The_wait_for_the_first_byte_begins_when_the_upload_has_ended(Way way)
    {
        const int Size = 32 << 20;
        using var server = new RawServer(async (socket, _) =>
        {
            await Task.Delay(2 * Pause);
            var buffer = new byte[1 << 20];
            while (await socket.ReceiveAsync(buffer) is > 0 and var count && buffer[count - 1] == 0)
            {
            }

            await RawServer.WriteAsync(socket, RawServer.Ok);
        });
        using var bot = way.Visit(server.Uri);
        var body = new byte[Size];
        body[^1] = 1;

        var response = await bot.SendAsync(new("/") { Body = body });

        Assert.InRange(response.Timing.FirstByte.Value, TimeSpan.Zero, response.Duration - Pause);
        Assert.InRange(response.Timing.BytesSent, Size, Size + 500);
    }

    [Theory, EachWay]
    public async Task The_sizes_are_those_that_the_server_saw_with_redirects(Way way)
    {
        const string Moved = "HTTP/1.1 302 Found\r\nLocation: /b\r\nContent-Length: 3\r\n\r\nbye";
        using var server = new RawServer((socket, head) =>
            RawServer.WriteAsync(socket, head.StartsWith("GET /a", StringComparison.Ordinal) ? Moved : RawServer.Ok));
        using var bot = way.Visit(server.Uri);

        var timing = (await bot.GetAsync("/a?q=1")).Timing;

        Assert.Equal(server.Requests.Sum(head => head.ReplaceLineEndings("\r\n").Length + 2), timing.BytesSent);
        Assert.Equal(Moved.Length + RawServer.Ok.Length, timing.BytesReceived);
    }

    [Theory, EachWay]
    public async Task A_request_with_no_answer_has_only_the_phases_that_it_completed(Way way)
    {
        using var server = RawServer.Closing("");
        using var bot = way.Visit(server.Uri);

        var timing = (await bot.GetAsync("/")).Timing;

        Assert.Equal((true, null, null), (timing.Connect is not null, timing.FirstByte, timing.Download));
    }

    [Theory]
    [InlineData("db;dur=53, app;dur=47.2", "db|53|;app|47.2|")]
    [InlineData("miss,,cache ; DESC = \"a, \\\"b\\\";dur=9\" ;dur=\"1e1\";dur=2", "miss||;cache|10|a, \"b\";dur=9")]
    [InlineData("a;dur=x, ;dur=1, b;dur=1e99;desc=open", "a||;b||open")]
    [InlineData("a\r\nServer-Timing: a;dur=1", "a||;a|1|")]
    public async Task The_server_s_own_timings_are_read(string header, string expected)
    {
        using var server = new RawServer($"HTTP/1.1 204 No Content\r\nServer-Timing: {header}\r\n\r\n");
        using var bot = Way.Lean.Visit(server.Uri);

        var entries = (await bot.GetAsync("/")).Timing.ServerTiming.Select(entry =>
            FormattableString.Invariant($"{entry.Name}|{entry.Duration?.TotalMilliseconds}|{entry.Description}"));

        Assert.Equal(expected, string.Join(';', entries));
    }
}
