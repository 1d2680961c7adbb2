using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class Http2Tests
{
    private const string WrongLength = "Invalid response: the body does not match its Content-Length";
    private const string NotSpoken = "The server does not speak HTTP/2";

    [Theory, InlineData('2', null), InlineData('9', WrongLength), InlineData('1', WrongLength)]
    public async Task A_body_must_have_its_declared_length(char declared, string? cause)
    {
        using var server = new FrameServer((_, stream) => (FrameServer.Ok(stream, declared), false));
        using var bot = Visit(server.Uri);

        Assert.Equal(cause, (await bot.GetAsync("/")).Error);
    }

    [Theory, InlineData("GET"), InlineData("POST")]
    public async Task A_request_that_GOAWAY_leaves_unprocessed_time_after_time_is_sent_again(string method)
    {
        using var server = new FrameServer((count, stream) =>
            (count <= 4 ? FrameServer.GoAway(0) : FrameServer.Ok(stream), false));
        using var bot = Visit(server.Uri);

        Assert.Null((await bot.SendAsync(new("/") { Method = method })).Error);
        Assert.Equal(5, server.Requests);
    }

    [Fact]
    public async Task A_server_that_takes_no_request_gets_only_a_few_tries()
    {
        using var server = new FrameServer((_, _) => (FrameServer.GoAway(0), false));
        using var bot = Visit(server.Uri);

        Assert.False((await bot.GetAsync("/")).Succeeded);
        Assert.InRange(server.Requests, 2, 8);
    }

    [Theory, InlineData(0, FailureCauses.Closed), InlineData(11, "HTTP/2 error 0xb")]
    public async Task A_POST_that_GOAWAY_accepted_is_not_sent_again(byte error, string cause)
    {
        using var server = new FrameServer((count, stream) =>
            count == 2 ? (FrameServer.GoAway(stream, error), true) : (FrameServer.Ok(stream), false));
        using var bot = Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Equal(cause, (await bot.SendAsync(new("/") { Body = "x" })).Error);
        Assert.Equal(2, server.Requests);
    }

    [Theory]
    [InlineData("GET", 2, null, 3), InlineData("POST", 2, FailureCauses.Closed, 2)]
    [InlineData("GET", 1, FailureCauses.Closed, 1)]
    public async Task A_close_with_no_GOAWAY_earns_another_try_only_for_a_safe_method_on_a_used_connection(
        string method, int dropped, string? cause, int seen)
    {
        using var server = new FrameServer((count, stream) =>
            count == dropped ? ([], true) : (FrameServer.Ok(stream), false));
        using var bot = Visit(server.Uri);
        if (dropped > 1)
        {
            await bot.GetAsync("/");
        }

        Assert.Equal(cause, (await bot.SendAsync(new("/") { Method = method })).Error);
        Assert.Equal(seen, server.Requests);
    }

    [Fact]
    public async Task Kestrel_without_it_gives_the_same_cause_every_time()
    {
        using var bot = Visit(Site.Plain);

        for (var round = 0; round < 100; round++)
        {
            Assert.Equal(NotSpoken, (await bot.GetAsync("/")).Error);
        }
    }

    [Fact]
    public async Task A_server_that_answers_the_preface_in_HTTP_1_does_not_speak_it()
    {
        using var server = RawServer.Closing("HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\n\r\n");
        using var bot = Visit(server.Uri);

        Assert.Equal(NotSpoken, (await bot.GetAsync("/")).Error);
    }

    [Theory, InlineData(false, 5), InlineData(true, 1)]
    public async Task Event_streams_of_several_bots_share_a_connection_only_if_asked(bool shares, int connections)
    {
        using var first = new TestBot(
            new HttpOptions { BaseUri = Site.Http2, HttpVersion = "2", ShareConnections = shares });
        var bots = Enumerable.Range(1, 5).Select(id => first.Neighbour(id)).ToList();
        var streams = new List<StreamReader>();
        foreach (var bot in bots)
        {
            var response = await bot.Session.OpenAsync(bot.Expand(new("/events")), null, default);
            streams.Add(new StreamReader(await response.Content.ReadAsStreamAsync()));
        }

        var seen = await Task.WhenAll(streams.Select(stream => stream.ReadLineAsync()));
        streams.ForEach(stream => stream.Dispose());
        bots.ForEach(bot => bot.Dispose());

        Assert.Equal(connections, seen.Distinct().Count());
    }

    private static TestBot Visit(Uri site) => new(new HttpOptions { BaseUri = site, HttpVersion = "2" });
}
