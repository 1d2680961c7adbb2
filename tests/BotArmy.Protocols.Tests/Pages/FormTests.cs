using System.Collections;
using BotArmy.Core.Nodes;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Pages;
using BotArmy.Tests;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Pages;

/// <summary>
/// Forms.Tests.ps1 holds what is sent against Chromium. These are about finding a form, and failing to.
/// </summary>
public sealed class FormTests
{
    private const string Page = """
        <title>Shop</title><label for=gift>Wrap it</label>
        <form id=search action=/find><input name=q></form>
        <form id=order method=post action=/order>
          <input type=hidden name=csrf value=t1><input name=note><input name=code disabled>
          <select name=size><option value=1>Small<option value=2>Large<option value=9 disabled>Huge</select>
          <input type=checkbox name=gift id=gift><input type=file name=photo>
          <table><tr><td><input type=checkbox name=row value=1><td>Tea<td>Hot
                 <tr><td><input type=checkbox name=row value=3><td>Tea pot<td>Hot</table>
          <button name=do value=save>Save</button><button name=do value=pay>Pay  now</button>
        </form>
        <table><tr><td>A<td><form method=post action=/drop><input type=hidden name=id value=7><button>Drop</button></form>
               <tr id=b><td>B<td><form method=post action=/drop><input type=hidden name=id value=8><button>Drop</button></form>
        </table>
        """;

    [Theory]
    [InlineData("q", "a b", "GET /find?q=a+b")]
    [InlineData("NOTE", "{{Name}}", "POST /order csrf=t1&note=O%27Neil+%22*%22+%26+co&size=1&photo=&do=save")]
    [InlineData("size", "large", "POST /order csrf=t1&note=&size=2&photo=&do=save")]
    [InlineData("gift", "Wrap it", "POST /order csrf=t1&note=&size=1&gift=on&photo=&do=save")]
    [InlineData("gift", "{{Flag}}", "POST /order csrf=t1&note=&size=1&gift=on&photo=&do=save")]
    [InlineData("row", "{{Ids}}", "POST /order csrf=t1&note=&size=1&photo=&row=1&row=3&do=save")]
    [InlineData("row", "Tea", "POST /order csrf=t1&note=&size=1&photo=&row=1&do=save")]
    [InlineData("csrf", null, "POST /order note=&size=1&photo=&do=save")]
    [InlineData("do", "pay", "POST /order csrf=t1&note=&size=1&photo=&do=pay")]
    public async Task The_form_that_has_the_field_is_filled_in(string name, string? value, string expected)
    {
        using var site = Showing(Page);

        var result = await site.RunArmyAsync(1, 1, Context(), Get("/"), Form(new() { [name] = value }));

        Assert.Empty(result.Errors);
        Assert.Equal(["GET /", expected], site.Lines);
    }

    [Theory]
    [InlineData("#b", null, "POST /drop id=8")]
    [InlineData("[name=id][value='8']", null, "POST /drop id=8")]
    [InlineData(null, "pay now", "POST /order csrf=t1&note=&size=1&photo=&do=pay")]
    public async Task A_selector_or_a_button_chooses_the_form(string? selector, string? button, string expected)
    {
        using var site = Showing(Page);

        await site.RunAsync(Get("/"), new FormNode(null, new() { Selector = selector, Button = button }));

        Assert.Equal(["GET /", expected], site.Lines);
    }

    [Theory]
    [InlineData("nte", "a", "No form has the field 'nte' (at /, 'Shop'). Its forms: #search (q), #order (note, code,")]
    [InlineData(
        "size", "Huge", "The field 'size' has no choice 'Huge' (at /, 'Shop'). Its choices: 'Small' (1), 'Large' (2)")]
    [InlineData("row", "Hot", "The field 'row' has several choices 'Hot'")]
    [InlineData("note", "{{Ids}}", "The field 'note' was given 2 values")]
    [InlineData("code", "a", "The field 'code' is disabled")]
    [InlineData("photo", "a.jpg", "The field 'photo' takes a file")]
    [InlineData("id", null, null)]
    public async Task What_a_user_could_not_do_fails_and_sends_nothing(string name, string? value, string? cause)
    {
        using var site = Showing(Page);
        var form = cause is null ? new FormNode(null, new() { Button = "Drop" }) : Form(new() { [name] = value });

        var result = await site.RunArmyAsync(1, 1, Context(), Get("/"), form);

        Assert.StartsWith(cause ?? "2 forms fit (at /, 'Shop'). Choose one", Assert.Single(result.Errors).Message);
        Assert.False(result.Passed);
        Assert.Equal(["GET /"], site.Lines);
    }

    [Fact]
    public async Task Data_and_the_background_do_not_take_the_page_away_but_a_new_session_does()
    {
        using var site = new LocalSite(context => context.Request.Path.Value switch
        {
            "/api" => WriteAsync(context, "{}", "application/json"),
            "/part" or "/beat" => WriteAsync(context, "<p>part"),
            _ => WriteAsync(context, Page),
        });
        var part = new RequestNode(null, new("/part") { Headers = new Hashtable { ["X-Requested-With"] = "a" } });
        var beaten = new TaskCompletionSource();
        var beat = new BackgroundNode(
            null, [Get("/beat"), Probe.Doing("Beaten", _ => beaten.TrySetResult()), TestRunner.Wait(60)]);
        var wait = new Probe("Wait", async channel =>
        {
            await Plugins.ChannelExtensions.AwaitIOAsync(channel, new ValueTask(beaten.Task));
            return Plugins.Outcome.Succeed;
        });
        var search = Form(new() { ["q"] = "a" });

        var result =
            await site.RunAsync(Get("/"), Get("/api"), part, beat, wait, search, new NewSessionNode(null), search);

        Assert.Single(site.Lines, "GET /find?q=a");
        Assert.Contains("The bot has no page yet", result.Error);
    }

    [Fact]
    public async Task A_tree_without_forms_or_links_keeps_no_page()
    {
        using var site = Showing(Page);
        object page = "unread";

        await site.RunAsync(Get("/"), Probe.Doing("Look", channel => page = HttpSession.Of(channel.Bot).Page));

        Assert.Null(page);
    }

    [Theory]
    [InlineData("", "own", "own/p?a=1")]
    [InlineData("", "other", "own/")]
    [InlineData("<meta name=referrer content=same-origin>", "other", null)]
    [InlineData("<meta name=referrer content=no-referrer>", "own", null)]
    public async Task The_referrer_follows_the_policy_of_the_page(string policy, string target, string? expected)
    {
        using var other = Showing("");
        using var site =
            Showing($"{policy}<form method=post action={(target == "own" ? "/" : other.Uri)}><input name=q>");
        var origin = site.Uri.GetLeftPart(UriPartial.Authority);

        await site.RunAsync(Get("/p?a=1#top"), Form(new() { ["q"] = "a" }));

        var sent = site.Seen.Concat(other.Seen).Single(visit => visit.Line.StartsWith('P'));
        Assert.Equal(
            (expected?.Replace("own", origin), expected is null ? "null" : origin), (sent["Referer"], sent["Origin"]));
    }

    [Fact]
    public async Task A_page_that_is_nested_without_end_is_still_read()
    {
        using var site = Showing(string.Concat(Enumerable.Repeat("<span>", 50_000)) + "<form><input name=q>");

        var result = await site.RunAsync(Get("/"), new FormNode(null, new() { RejectText = ["span x"] }));

        Assert.True(result.Succeeded, result.Error);
    }

    private static FormNode Form(Hashtable fields) => new(null, new() { Field = fields });

    private static Probe Context() => Probe.Doing("Fill", channel =>
    {
        channel.Bot.Context["Name"] = "O'Neil \"*\" & co";
        channel.Bot.Context["Ids"] = new object[] { 1, 3 };
        channel.Bot.Context["Flag"] = "TRUE";
    });
}
