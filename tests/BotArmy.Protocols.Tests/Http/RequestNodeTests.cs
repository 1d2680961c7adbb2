using System.Collections;
using BotArmy.Core.Trees;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Engine.Solo;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class RequestNodeTests
{
    [Theory]
    [InlineData(399, null, null), InlineData(404, 404, null)]
    [InlineData(400, null, "HTTP 400 Bad Request"), InlineData(200, 201, "HTTP 200 OK, expected 201")]
    public async Task The_status_decides_unless_another_is_expected(int status, int? expected, string? cause)
    {
        var settings = new RequestSettings($"/?status={status}") { ExpectStatus = expected is { } one ? [one] : null };

        var result = await RunAsync(new RequestNode(null, settings), Site.Plain);

        Assert.Equal((cause is null, cause), (result.Succeeded, result.Trace[0].Message));
    }

    [Fact]
    public void The_default_name_is_the_method_and_the_unexpanded_uri_with_no_password() => Assert.Equal(
        "POST http://host/a/{{Id}}?b=1",
        new RequestNode(null, new("http://ann:pw@host/a/{{Id}}?b=1") { Body = "" }).Name);

    [Fact]
    public async Task A_relative_uri_with_no_base_refuses_the_run()
    {
        var fault = await Assert.ThrowsAsync<BotArmyException>(() => RunAsync(new RequestNode(null, new("/a")), null));

        Assert.Contains("-BaseUri", fault.Message);
    }

    [Fact]
    public async Task One_tree_serves_runs_with_different_bases()
    {
        var node = new RequestNode(null, new("/"));

        foreach (var site in new[] { Site.Plain, Site.Other })
        {
            var response = (BotResponse)(await RunAsync(node, site)).Trace[0].Response;
            Assert.Equal(site.Authority, TestBot.Read(response, "Headers.Host"));
        }
    }

    [Fact]
    public async Task The_duration_is_that_of_the_response_and_covers_each_redirect()
    {
        using var server = new RawServer(async (socket, head) =>
        {
            await Task.Delay(60);
            await RawServer.WriteAsync(
                socket,
                head[5] == 'b' ? RawServer.Ok : "HTTP/1.1 302 Found\r\nLocation: /b\r\nContent-Length: 0\r\n\r\n");
        });

        var entry = (await RunAsync(new RequestNode(null, new("/a")), server.Uri)).Trace[0];

        Assert.Equal(((BotResponse)entry.Response).Duration, entry.Duration);
        Assert.True(entry.Duration > TimeSpan.FromMilliseconds(100));
    }

    [Fact]
    public async Task An_enclosing_time_out_cuts_a_request_short()
    {
        using var server = new RawServer("");

        var result = await RunAsync(
            new TimeoutNode(null, [new RequestNode(null, new("/"))], TimeSpan.FromMilliseconds(100)), server.Uri);

        Assert.Contains("New-BtTimeout", result.Trace[0].Message);
    }

    [Fact]
    public async Task What_is_shown_of_a_response_has_no_cookie_or_credential()
    {
        var settings = new RequestSettings("/?cookie=s%3Dcookie-value&status=302&to=/b")
        {
            Headers = new Hashtable { ["Authorization"] = "Key {{Id}}-key-value" },
            Method = "GET",
        };

        var response = (BotResponse)(await RunAsync(new RequestNode(null, settings), Site.Plain)).Trace[0].Response;

        Assert.Contains("key-value", response.Content);
        Assert.Contains("***", response.ToString());
        Assert.DoesNotContain("-value", response.ToString());
    }

    [Fact]
    public async Task An_army_counts_what_the_server_counts_when_it_drops_every_fifth_write()
    {
        var seen = 0;
        using var server = new RawServer((socket, _) => Interlocked.Increment(ref seen) % 5 == 0
            ? Task.Run(() => socket.Close(0))
            : RawServer.WriteAsync(socket, RawServer.Ok));

        var result = await Start(server, 20, iterations: 25, "POST").Completion;

        Assert.Equal((500, 500, 100), (seen, result.Requests.Count, result.Requests.Failed));
        Assert.Equal("POST /: Connection reset", Assert.Single(result.Errors).ToString());
    }

    [Fact]
    public async Task Stop_cancels_stalled_requests_and_counts_them_as_failed()
    {
        using var arrived = new SemaphoreSlim(0);
        using var server = new RawServer((_, _) => Task.FromResult(arrived.Release()));
        var army = Start(server, 3, iterations: 1);
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => arrived.WaitAsync(TimeSpan.FromSeconds(30))));

        army.Stop(TimeSpan.Zero);

        Assert.Contains(
            "grace period", Assert.Single((await army.Completion).Errors, error => error.Count == 3).Message);
    }

    private static Task<BtResult> RunAsync(BtNode tree, Uri site) =>
        new SoloRun(TestBot.NewRun(tree, new() { BaseUri = site })).RunAsync(default);

    private static LocalArmy Start(RawServer server, int bots, int iterations, string method = null) => LocalArmy.Start(
        "test",
        TestBot.Plan(new RequestNode(null, new("/") { Method = method }), new() { BaseUri = server.Uri }),
        new LoadPlan(LoadProfile.Ramp(bots, TimeSpan.Zero)) { Iterations = iterations },
        Criteria.Default,
        TimeProvider.System);
}
