using System.Collections;
using System.Collections.Concurrent;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Tests.Pages;
using BotArmy.Tests;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Logins;

/// <summary>On a clock that the test moves. Logins.Tests.ps1 has a real OAuth server.</summary>
public sealed class TokenTests : IDisposable
{
    private static readonly LoginSettings Client =
        new() { TokenUri = "/token", ClientId = "app", ClientSecret = "s3cret-value" };

    private readonly FakeTimeProvider time = new(DateTimeOffset.UtcNow);
    private readonly ConcurrentDictionary<string, DateTimeOffset> expiries = new();
    private readonly LocalSite site;
    private Func<HttpContext, (int Status, string Json)?> overrule = _ => null;
    private string extra = ",\"expires_in\":100";

    public TokenTests()
    {
        site = new LocalSite(AnswerAsync) { Time = time };
        Use(Client);
    }

    private string[] TokenRequests =>
        [.. site.Lines.Where(line => line.StartsWith("POST /token", StringComparison.Ordinal))];

    [Fact]
    public async Task An_army_shares_one_token_whose_request_is_reported_apart()
    {
        var result = await site.RunArmyAsync(40, 2, Get("/api"));

        Assert.Equal(["POST /token grant_type=client_credentials"], TokenRequests);
        Assert.Equal((80, 0), (result.Requests.Count, result.Requests.Failed));
        Assert.Equal(["Login Token 1"], result.HookSteps.Select(step => $"{step.Hook} {step.Name} {step.Count}"));
    }

    [Theory]
    [InlineData(7), InlineData(500)]
    public async Task No_request_meets_an_expired_token_however_long_it_thinks(int seconds)
    {
        var result = await site.RunArmyAsync(1, 60, Get("/api"), Later(seconds));

        Assert.Equal((60, 0), (result.Requests.Count, result.Requests.Failed));
        Assert.InRange(TokenRequests.Length, 5, seconds == 7 ? 7 : 60);
    }

    [Fact]
    public async Task A_refresh_token_is_used_and_the_password_again_when_that_is_refused()
    {
        extra += ",\"refresh_token\":\"again\"";
        Use(Client with { UserName = "ann", Password = "p&ss word" });
        var refuse = Probe.Doing("Refuse", _ => overrule = context =>
            $"{context.Items["body"]}".Contains("again") ? (400, """{"error":"invalid_grant"}""") : null);

        var result = await site.RunAsync(Get("/api"), Later(200), Get("/api"), refuse, Later(200), Get("/api"));

        Assert.True(result.Succeeded, result.Error);
        Assert.Equal(
            ["password", "refresh_token", "refresh_token", "password"],
            TokenRequests.Select(line => line.Split("grant_type=")[1].Split('&')[0]));
        Assert.Contains("password=p%26ss+word", TokenRequests[0]);
    }

    [Fact]
    public async Task A_bot_has_a_token_of_its_own_until_its_account_changes()
    {
        Use(Client with { PerBot = true, UserName = "{{User}}", Password = "pw" });
        var feed =
            Probe.Doing("Feed", channel => channel.Bot.Context["User"] = $"u{channel.Bot.Id}-{channel.Bot.Pass / 3}");

        await site.RunArmyAsync(2, 4, feed, Get("/api"));

        Assert.Equal(
            ["u0-0", "u0-1", "u1-0", "u1-1"], TokenRequests.Select(line => line.Split("username=")[1][..4]).Order());
    }

    [Fact]
    public async Task A_refusal_fails_the_run_at_once_with_the_reason_and_without_the_secret()
    {
        overrule = _ => (400, """{"error":"invalid_scope","error_description":"No scope for s3cret-value"}""");

        var result = await site.RunArmyAsync(10, 1_000_000, Get("/api"));
        var solo = await site.RunAsync(Get("/api"));

        Assert.Equal(["-Login failed: HTTP 400 Bad Request, invalid_scope: No scope for ***"], result.Reasons);
        Assert.Equal((0, 2), (result.Requests.Count, site.Seen.Count));
        Assert.Equal((BtOutcome.Error, result.Reasons[0]), (solo.Outcome, solo.Error));
    }

    [Fact]
    public async Task A_token_server_that_is_not_there_is_named()
    {
        overrule = _ => (404, "");

        Assert.Equal($"-Login failed: {site.Uri}token: HTTP 404 Not Found", (await site.RunAsync(Get("/api"))).Error);
    }

    [Fact]
    public async Task A_server_that_stumbles_in_a_renewal_costs_requests_but_not_the_run()
    {
        var stumble = Probe.Doing("Stumble", _ => overrule = _ => (503, ""));
        var recover = Probe.Doing("Recover", _ => overrule = _ => null);
        var failing = new Core.Nodes.NegateNode(null, [Get("/api")]);

        var result = await site.RunAsync(Get("/api"), stumble, Later(200), failing, recover, Later(2), Get("/api"));

        Assert.True(result.Succeeded, result.Error);
        Assert.Equal("No token: HTTP 503 Service Unavailable", result.Trace[3].Message);
    }

    [Fact]
    public async Task A_server_that_wants_the_secret_in_the_body_gets_it_there_from_then_on()
    {
        overrule = context =>
            context.Request.Headers.Authorization.Count > 0 ? (401, """{"error":"invalid_client"}""") : null;

        var result = await site.RunAsync(Get("/api"), Later(200), Get("/api"));

        Assert.True(result.Succeeded, result.Error);
        Assert.Equal([false, true, true], TokenRequests.Select(line => line.Contains("client_secret=")));
    }

    [Fact]
    public async Task A_token_of_unknown_life_is_replaced_after_a_401()
    {
        extra = "";

        var result =
            await site.RunAsync(Get("/api"), Later(200), new Core.Nodes.NegateNode(null, [Get("/api")]), Get("/api"));

        Assert.Equal((true, 2), (result.Succeeded, TokenRequests.Length));
    }

    [Fact]
    public async Task No_other_origin_gets_the_token_by_address_redirect_form_or_link()
    {
        using var other = Showing("");
        using var front = new LocalSite(context =>
        {
            context.Response.StatusCode = context.Request.Path == "/away" ? 307 : 200;
            context.Response.Headers.Location = other.Uri.AbsoluteUri;
            return WriteAsync(context, $"<a href={other.Uri}>Out</a>");
        });
        var login = LoginAccess.Create(Client with { TokenUri = $"{site.Uri}token" });
        front.Options = front.Options with { Login = login };
        var anonymous = new RequestNode(null, new("/") { Headers = new Hashtable { ["Authorization"] = null } });
        var link = new Protocols.Http.Pages.LinkNode(null, new() { Text = "Out", Login = login });

        await front.RunAsync(
            Get("/away"), Get($"{other.Uri}"), anonymous, link,
                new RequestNode(null, new($"{other.Uri}own") { Login = login }));

        Assert.Equal(["Bearer token-0", null], front.Seen.Select(visit => visit["Authorization"]));
        Assert.Equal([null, null, null, "Bearer token-0"], other.Seen.Select(visit => visit["Authorization"]));
    }

    public void Dispose() => site.Dispose();

    private void Use(LoginSettings settings) =>
        site.Options = site.Options with { Login = LoginAccess.Create(settings) };

    private Probe Later(int seconds) => Probe.Doing("Later", _ => time.Advance(TimeSpan.FromSeconds(seconds)));

    private Task AnswerAsync(HttpContext context)
    {
        if (context.Request.Path != "/token")
        {
            var isGood = expiries.GetValueOrDefault($"{context.Request.Headers.Authorization}") > time.GetUtcNow();
            context.Response.StatusCode = isGood ? 200 : 401;
            return Task.CompletedTask;
        }

        var token = $"token-{expiries.Count}";
        expiries[$"Bearer {token}"] = time.GetUtcNow().AddSeconds(100);
        (context.Response.StatusCode, var json) =
            overrule(context) ?? (200, $$"""{"access_token":"{{token}}"{{extra}}}""");
        return WriteAsync(context, json, "application/json");
    }
}
