using System.Net;
using System.Text;
using BotArmy.Reporting.Live;
using Microsoft.Extensions.Time.Testing;

namespace BotArmy.Reporting.Tests.Live;

public class DashboardTests
{
    private const string Token = "5f1c9e70b3d2a846";

    private readonly ScriptedArmy army = new(Samples.Result());
    private readonly FakeTimeProvider time = new();
    private readonly DashboardRoutes routes;

    public DashboardTests() => routes = new DashboardRoutes(army, new DashboardGuard(Token, "127.0.0.1"), time);

    [Theory]
    [InlineData("token", null)]
    [InlineData("token", "5f1c9e70b3d2a847")]
    [InlineData("Host", "rebound.example:80")]
    [InlineData("Host", "127.0.0.1.rebound.example")]
    [InlineData("Host", null)]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "http://127.0.0.1:9")]
    [InlineData("Origin", "null")]
    public async Task A_stranger_can_neither_read_nor_command(string name, string? value)
    {
        foreach (var route in new[] { "", "data", "metrics", "result.json", "stop" })
        {
            Assert.Equal(403, (await Ask(route == "stop" ? "POST" : "GET", route, (name, value))).Status);
        }

        Assert.Equal(BotArmyState.Running, army.State);
    }

    [Fact]
    public async Task The_token_may_come_as_a_bearer() =>
        Assert.Equal(200, (await Ask("GET", "metrics", ("token", null), ("Authorization", $"Bearer {Token}"))).Status);

    [Theory]
    [InlineData("POST", "25", 200, 25)]
    [InlineData("POST", "0", 200, 0)]
    [InlineData("POST", "-1", 400, 10)]
    [InlineData("POST", "2.5", 400, 10)]
    [InlineData("POST", "10000001", 400, 10)]
    [InlineData("POST", null, 400, 10)]
    [InlineData("GET", "25", 405, 10)]
    public async Task Only_a_posted_count_within_the_limit_is_set(
        string method, string? count, int status, int expected) =>
        Assert.Equal((status, expected), ((await Ask(method, "count", ("count", count))).Status, army.Count));

    [Fact]
    public async Task The_army_s_refusal_reaches_the_page()
    {
        await Ask("POST", "stop");

        var reply = await Ask("POST", "count", ("count", "1"));

        Assert.Equal((409, "It has ended."), (reply.Status, Encoding.UTF8.GetString(reply.Body)));
    }

    [Fact]
    public async Task Many_polls_share_one_reading_until_it_is_old_or_the_army_ends()
    {
        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Ask("GET", "data")));
        Assert.Equal(1, army.Readings);

        time.Advance(TimeSpan.FromSeconds(1));
        await Ask("GET", "data");
        Assert.Equal(2, army.Readings);

        await army.StopAsync();
        Assert.True(routes.Feed.IsEndAwaited);
        Assert.Contains("\"isComplete\":true", Encoding.UTF8.GetString((await Ask("GET", "data")).Body));
        Assert.False(routes.Feed.IsEndAwaited);
    }

    [Fact]
    public async Task A_report_saved_from_the_dashboard_holds_no_token_and_is_not_live()
    {
        var report = Encoding.UTF8.GetString((await Ask("GET", "result.html")).Body);

        Assert.DoesNotContain(Token, report);
        Assert.Equal(Exported.As(".html", await army.GetResultAsync()), report);
    }

    [Fact]
    public async Task The_server_listens_on_loopback_refuses_a_foreign_host_and_frees_its_port()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var server = DashboardServer.Listen(0);
        using (server)
        {
            server.Serve(army);
            using var own = await client.GetAsync(server.Address);
            using var foreign =
                await client.SendAsync(new(HttpMethod.Get, server.Address) { Headers = { Host = "rebound.example" } });

            Assert.Equal("127.0.0.1", server.Address.Host);
            Assert.Equal(HttpStatusCode.OK, own.StatusCode);
            Assert.True(own.Headers.CacheControl.NoStore);
            Assert.InRange((int)foreign.StatusCode, 400, 404);
        }

        DashboardServer.Listen(server.Address.Port).Dispose();
    }

    private Task<DashboardReply> Ask(string method, string route, params (string Name, string Value)[] changes)
    {
        var values = new Dictionary<string, string>
        {
            ["token"] = Token,
            ["Host"] = "127.0.0.1:80",
            ["Origin"] = "http://127.0.0.1:80",
        };
        Array.ForEach(changes, change => values[change.Name] = change.Value);
        return routes.AnswerAsync(
            new DashboardRequest(method, route, values.GetValueOrDefault, values.GetValueOrDefault));
    }
}
