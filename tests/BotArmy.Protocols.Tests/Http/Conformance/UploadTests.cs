using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class UploadTests
{
    private const int Size = 16 << 20;

    private static readonly RequestSettings Upload =
        new("/") { Body = new byte[Size], Timeout = TimeSpan.FromSeconds(20) };

    [Theory]
    [EachWay(413, "Content-Length: 2\r\n", true, false), EachWay(413, "", true, false)]
    [EachWay(401, "Content-Length: 2\r\n", true, true)]
    [InlineData(Way.Lean, 401, "Content-Length: 2\r\n", false, false)]
    [InlineData(Way.Blocking, 401, "Content-Length: 2\r\n", false, true)]
    public async Task A_refusal_in_the_middle_of_an_upload_is_the_response(
        Way way, int status, string length, bool closes, bool isReused)
    {
        var ended = new TaskCompletionSource();
        using var server = new RawServer(async (socket, head) =>
        {
            if (!head.StartsWith("POST", StringComparison.Ordinal))
            {
                await RawServer.WriteAsync(socket, RawServer.Ok);
                return;
            }

            await RawServer.WriteAsync(socket, $"HTTP/1.1 {status} No\r\n{length}\r\nno");
            if (closes)
            {
                socket.Close(0);
            }

            await ended.Task;
        });
        using var bot = way.Visit(server.Uri);
        if (isReused)
        {
            await bot.GetAsync("/");
        }

        var refused = await bot.SendAsync(Upload);
        var next = await bot.SendAsync(Upload with { Method = "DELETE", Body = null });
        ended.SetResult();

        Assert.Equal((status, "no"), (refused.StatusCode, refused.Content));
        Assert.Equal("HTTP 200 OK: ok", next.ToString());
    }

    [Theory, EachWay]
    public async Task An_early_success_does_not_end_the_upload(Way way)
    {
        var arrived = new TaskCompletionSource();
        using var server = new RawServer(async (socket, _) =>
        {
            await RawServer.WriteAsync(socket, RawServer.Ok);

            // The server's reader of lines has taken the start of the body.
            var buffer = new byte[1 << 16];
            for (var left = Size - buffer.Length; left > 0;)
            {
                left -= await socket.ReceiveAsync(buffer) is > 0 and var count ? count : throw new IOException();
            }

            arrived.SetResult();
            await socket.ReceiveAsync(buffer);
        });
        using var bot = way.Visit(server.Uri);

        Assert.Null((await bot.SendAsync(Upload)).Error);
        await arrived.Task.WaitAsync(TimeSpan.FromSeconds(20));
    }

    [Theory, EachWay]
    public async Task A_whole_upload_over_tls_leaves_the_connection_fit_for_the_next(Way way)
    {
        using var bot = way.Visit(Site.Secure, new() { SkipCertificateCheck = true });
        var text = new string('x', 600_000);

        var first = await bot.SendAsync(new("/") { Body = text });
        var second = await bot.SendAsync(new("/") { Body = text });

        Assert.Equal(text, TestBot.Read(second, "Body"));
        Assert.Equal(TestBot.Read(first, "Connection"), TestBot.Read(second, "Connection"));
    }

    [Theory, EachWay]
    public async Task An_upload_that_nobody_reads_meets_the_time_out(Way way)
    {
        using var server = new RawServer((_, _) => new TaskCompletionSource().Task);
        using var bot = way.Visit(server.Uri);

        var reply = await bot.SendAsync(Upload with { Timeout = TimeSpan.FromMilliseconds(100) });

        Assert.Equal("Timed out after 100ms", reply.Error);
    }
}
