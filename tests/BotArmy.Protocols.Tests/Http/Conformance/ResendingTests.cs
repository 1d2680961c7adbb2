using System.Net.Sockets;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http.Conformance;

public sealed class ResendingTests
{
    [Theory, EachWay]
    public async Task A_connection_that_the_server_closed_while_idle_costs_no_request(Way way)
    {
        using var server = new RawServer(RawServer.Ok);
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        server.HangUp();
        await Task.Delay(50);

        Assert.Null((await bot.SendAsync(new("/") { Method = "POST" })).Error);
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory, EachWay("GET", false), EachWay("GET", true), EachWay("OPTIONS", false), EachWay("HEAD", true)]
    public async Task A_safe_request_gets_one_more_try_if_a_used_connection_ends(Way way, string method, bool resets)
    {
        using var server = Dropping(count => count == 2, resets);
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Null((await bot.SendAsync(new("/") { Method = method })).Error);
        Assert.Equal((3, 2), (server.Requests.Count, server.Connections));
    }

    [Theory, EachWay("POST"), EachWay("PUT"), EachWay("DELETE")]
    public async Task Any_other_request_that_the_server_saw_is_never_sent_again(Way way, string method)
    {
        using var server = Dropping(count => count == 2);
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Equal(FailureCauses.Closed, (await bot.SendAsync(new("/") { Method = method })).Error);
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory, EachWay]
    public async Task There_is_no_third_try_and_no_second_on_a_new_connection(Way way)
    {
        using var server = Dropping(count => count > 1);
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Equal((FailureCauses.Closed, 3), ((await bot.GetAsync("/")).Error, server.Requests.Count));
        Assert.Equal((FailureCauses.Closed, 4), ((await bot.GetAsync("/")).Error, server.Requests.Count));
    }

    [Theory, EachWay]
    public async Task A_response_that_has_begun_is_not_asked_for_again(Way way)
    {
        using var server = Dropping(count => count == 2, lastWords: "HTTP/1.1 2");
        using var bot = way.Visit(server.Uri);
        await bot.GetAsync("/");

        Assert.Equal((FailureCauses.Closed, 2), ((await bot.GetAsync("/")).Error, server.Requests.Count));
    }

    [Theory, EachWay]
    public async Task An_event_stream_does_not_take_over_the_connection_of_another_bot(Way way)
    {
        using var server = new RawServer("HTTP/1.1 204 No Content\r\n\r\n");
        using var ann = way.Visit(server.Uri);
        using var bob = ann.Neighbour(1);

        (await ann.Session.OpenAsync(ann.Expand(new("/")), null, default)).Dispose();
        (await bob.Session.OpenAsync(bob.Expand(new("/")), null, default)).Dispose();

        Assert.Equal(2, server.Connections);
    }

    private static RawServer Dropping(Func<int, bool> drops, bool resets = false, string lastWords = "")
    {
        var count = 0;
        return new RawServer(async (socket, _) =>
        {
            if (!drops(Interlocked.Increment(ref count)))
            {
                await RawServer.WriteAsync(socket, "HTTP/1.1 204 No Content\r\n\r\n");
            }
            else if (resets)
            {
                socket.Close(0);
            }
            else
            {
                await RawServer.WriteAsync(socket, lastWords);
                socket.Shutdown(SocketShutdown.Both);
            }
        });
    }
}
