using System.Collections;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using static BotArmy.Protocols.Tests.Pages.LocalSite;

namespace BotArmy.Protocols.Tests.Pages;

public sealed class ExpectationTests
{
    private const string Order = """{"state":"paid","total":3.0,"note":null,"tags":["a"],"who":{"b":1,"a":true}}""";

    public static TheoryData<string, object, string> JsonCases => new()
    {
        { "$.state", "paid", null },
        { "$.state", "Paid", "Expected $.state to be \"Paid\", got \"paid\"" },
        { "$.total", 3, null },
        { "$.total", "3", "Expected $.total to be \"3\", got 3.0" },
        { "$.who.b", "{{Ids.0}}", null },
        { "$.who.a", "true", "Expected $.who.a to be \"true\", got true" },
        { "$.note", null, null },
        { "$.gone", null, "Expected $.gone to be null, got no such value" },
        { "$.gone", Array.Empty<object>(), "Expected $.gone to be [], got no such value" },
        { "$.tags[*]", new object[] { "a" }, null },
        { "$.tags", "a", "Expected $.tags to be \"a\", got [\"a\"]" },
        { "$.who", new Hashtable { ["a"] = true, ["b"] = 1 }, null },
    };

    [Theory]
    [InlineData("text/html", "<p>You <b>can&#x27;t</b>\n save", "you can't save")]
    [InlineData("text/html", "<p class=errornote>", "errornote")]
    [InlineData("application/json", """{"a":"You can\u0027t, Zo\u00EB"}""", "can't, Zoë")]
    [InlineData("text/xml", "<a>Tom &amp; Ann</a>", "Tom & Ann")]
    [InlineData("text/plain", "O'Neil \"*\" & co", "{{Name}}")]
    public async Task Text_is_found_as_sent_and_as_shown(string type, string body, string text)
    {
        using var site = Showing(body, type);

        Assert.Null(await CauseAsync(site, new("/") { ExpectText = [text] }));
        Assert.StartsWith("Expected no text '", await CauseAsync(site, new("/") { RejectText = ["absent", text] }));
        Assert.Null(await CauseAsync(site, new("/") { RejectText = [text + " x"] }));
    }

    [Fact]
    public async Task Missing_text_shows_what_came_and_from_where()
    {
        using var site = Showing("<title>Log in</title><script>x</script><h1>Who are you?");

        Assert.Equal(
            "Expected the text 'Saved', got 'Log in Who are you?' (at /users/{id}, 'Log in')",
            await CauseAsync(site, new("/users/7?key=secret") { ExpectText = ["Who", "Saved"] }));
    }

    [Theory]
    [InlineData("/done/7", "/done/7?a=1", true), InlineData("done/*", "/done/7", true),
        InlineData("*/done/7", "/done/7", true)]
    [InlineData("/done", "/done/7", false), InlineData("/done", "/Done", false),
        InlineData("/done", "/login?next=/done", false)]
    [InlineData("/done?a=*", "/done?a=1", true), InlineData("/done?a=2", "/done?a=1", false),
        InlineData("/done?", "/done?error", false)]
    [InlineData("/é a", "/%C3%A9%20a", true), InlineData("/{{Name}}", "/O'Neil%20%22x%22%20&%20co", false)]
    [InlineData("/{{Name}}", "/O'Neil%20%22*%22%20&%20co", true), InlineData("/done", "other/done", false)]
    public async Task The_address_is_judged_where_the_redirects_end(string pattern, string location, bool holds)
    {
        using var other = Showing("");
        using var site = new LocalSite(context =>
        {
            context.Response.StatusCode = context.Request.Path == "/go" ? 302 : 200;
            context.Response.Headers.Location = location.Replace("other/", other.Uri.AbsoluteUri);
            return Task.CompletedTask;
        });

        var cause = await CauseAsync(site, new("/go") { ExpectUri = pattern, ExpectRedirect = true });

        Assert.Equal(holds ? null : "Expected to end at", cause?[..18]);
    }

    [Fact]
    public async Task A_form_that_is_shown_again_is_no_redirect()
    {
        using var site = Showing("<title>Edit</title>");

        Assert.Equal(
            "Expected a redirect, got HTTP 200 OK (at /edit, 'Edit')",
            await CauseAsync(site, new("/edit") { ExpectUri = "/edit", ExpectRedirect = true }));
    }

    [Theory]
    [MemberData(nameof(JsonCases))]
    public async Task Json_is_compared_by_value_and_type(string path, object value, string cause)
    {
        using var site = Showing(Order, "application/json");
        var settings = new RequestSettings("/")
        {
            ExpectJson = new Hashtable { [path] = value },
            Extract = new Hashtable { ["State"] = "$.state" },
        };

        Assert.Equal(cause, await CauseAsync(site, settings));
    }

    [Fact]
    public async Task A_body_that_is_not_json_fails_and_an_army_keeps_the_body_that_it_must_judge()
    {
        using var site = Showing(Order[..^1], "application/json");
        var expecting = new RequestNode(null, new("/") { ExpectJson = new Hashtable { ["$.state"] = "paid" } });

        var broken = await site.RunArmyAsync(1, 1, expecting);
        var rejected = await site.RunArmyAsync(1, 1, new RequestNode(null, new("/") { RejectText = ["paid"] }));

        Assert.EndsWith("got a body that is not JSON", Assert.Single(broken.Errors).Message);
        Assert.False(rejected.Passed);
    }

    private static async Task<string> CauseAsync(LocalSite site, RequestSettings settings) =>
        Assert.Single((await site.RunAsync(new RequestNode(null, settings))).Trace).Message;
}
