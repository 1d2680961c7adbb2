using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Pages;
using BotArmy.Tests;
using Microsoft.Extensions.Time.Testing;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Pages;

public sealed class AssetTests
{
    private static readonly RequestNode Visit = new("Home", new("/") { Assets = true });

    [Fact]
    public async Task Only_the_own_styles_scripts_and_pictures_are_fetched_and_each_is_counted()
    {
        using var other = Showing("");
        using var site = Showing($"""
            <link rel="preload STYLESHEET" href=a.css><link rel=icon href=b.ico><script src=/c.js></script><script>1</script>
            <img src=d.png><img src="d.png#x"><img srcset="e.png 1x, f.png 2x"><img src="data:,x"><img src="">
            <img src={other.Uri}g.png><noscript><img src=h.png></noscript>
            """);

        var result = await site.RunArmyAsync(1, 1, Visit);

        Assert.Equal(["GET /", "GET /a.css", "GET /c.js", "GET /d.png", "GET /e.png"], site.Lines.Order());
        Assert.Empty(other.Seen);
        Assert.Equal(["Home 1", "Home assets 4"], result.Steps.Select(step => $"{step.Name} {step.Count}").Order());
    }

    [Fact]
    public async Task Six_are_under_way_at_once_and_no_more()
    {
        var arrived = 0;
        var six = new TaskCompletionSource();
        using var site = new LocalSite(async context =>
        {
            if (context.Request.Path != "/")
            {
                _ = Interlocked.Increment(ref arrived) == 6 && six.TrySetResult();
                await six.Task;
            }

            await WriteAsync(
                context, string.Concat(Enumerable.Range(0, 30).Select(number => $"<img src={number}.png>")));
        });

        var result = await site.RunArmyAsync(1, 1, Visit);

        Assert.Equal((31, 6), (result.Requests.Succeeded, site.Seen.DistinctBy(visit => visit.Connection).Count()));
    }

    [Theory]
    [InlineData("Cache-Control", "max-age=60", "full, none, asks, full")]
    [InlineData("Cache-Control", "no-cache", "full, asks, asks, full")]
    [InlineData("Cache-Control", "no-store", "full, full, full, full")]
    [InlineData("Expires", "0", "full, asks, asks, full")]
    [InlineData("Last-Modified", "Mon, 01 Jan 1990 00:00:00 GMT", "full, none, none, full")]
    public async Task The_cache_follows_the_headers_until_a_new_session(string header, string value, string expected)
    {
        using var site = new LocalSite(context =>
        {
            context.Response.Headers[header] = value;
            context.Response.Headers.ETag = "\"1\"";
            context.Response.StatusCode = context.Request.Headers.IfNoneMatch == "\"1\"" ? 304 : 200;
            return context.Request.Path == "/" ? WriteAsync(context, "<img src=a.png>") : Task.CompletedTask;
        });
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Time = time;
        var later = Probe.Doing("Later", _ => time.Advance(TimeSpan.FromSeconds(59)));

        var result = await site.RunAsync(Visit, later, Visit, later, Visit, new NewSessionNode(null), Visit);

        var marks = string.Concat(
            site.Seen.Select(visit => visit.Line == "GET /" ? "|" : visit["If-None-Match"] is null ? "full" : "asks"));
        Assert.Equal(expected, string.Join(", ", marks.Split('|')[1..].Select(mark => mark == "" ? "none" : mark)));
        Assert.True(result.Succeeded, result.Error);
    }

    [Fact]
    public async Task A_broken_asset_fails_the_node_and_is_the_only_failed_request()
    {
        using var site = new LocalSite(context =>
        {
            context.Response.StatusCode = context.Request.Path == "/7/b.png" ? 404 : 200;
            return WriteAsync(context, "<img src=a.png><img src=/7/b.png>");
        });

        var result = await site.RunArmyAsync(1, 1, Visit, Get("/next"));

        Assert.Equal((3, 1, 3), (result.Requests.Count, result.Requests.Failed, site.Seen.Count));
        Assert.Equal("HTTP 404 Not Found: /{id}/b.png", Assert.Single(result.Errors).Message);
        Assert.False(result.Passed);
    }

    [Fact]
    public async Task A_new_session_has_no_cookie_and_another_connection()
    {
        using var site = new LocalSite(context =>
        {
            context.Response.Cookies.Append("visitor", "1");
            return Task.CompletedTask;
        });

        await site.RunAsync(Get("/"), Get("/"), new NewSessionNode(null), Get("/"));

        Assert.Equal([null, "visitor=1", null], site.Seen.Select(visit => visit["Cookie"]));
        Assert.Equal([2, 1], site.Seen.GroupBy(visit => visit.Connection).Select(same => same.Count()));
    }
}
