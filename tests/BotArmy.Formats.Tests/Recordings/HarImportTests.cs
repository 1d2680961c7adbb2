using System.Collections;
using System.Text.RegularExpressions;
using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Formats.Har;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Pages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Recordings;

public sealed class HarImportTests
{
    private readonly Recording mixed = new Recording()
        .Add("POST https://ads.test/hit").Add("POST https://ads.test/hit").Add("GET /", gives: "<p>")
        .Add("GET /site.css").Add("GET /gone", "0").Add("GET data:text/plain,a").Add("GET /live", "101");

    [Fact]
    public void What_is_left_out_is_counted_by_reason()
    {
        Assert.Equal("/", Assert.Single(mixed.Requests()).Uri);
        Assert.Equal(
            "Left out 6 of 7 requests: 1 cancelled or never answered; 1 not to an HTTP address; 1 for WebSockets or "
            + "event streams; 2 to other hosts (-HostName keeps them: ads.test); 1 for static assets (-IncludeStatic "
            + "keeps them).",
            Assert.Single(mixed.Import().Notes));
    }

    [Fact]
    public void Assets_and_other_hosts_are_kept_when_asked_for()
    {
        Assert.Equal(
            ["https://ads.test/hit", "https://ads.test/hit", "/", "/site.css"],
            mixed.Requests(new() { IncludeStatic = true, HostNames = ["AD*"] }).Select(request => request.Uri));
        Assert.Equal(["/hit", "/hit"], mixed.Requests(new() { MainHost = "ads.test" }).Select(request => request.Uri));
        Assert.Contains(
            "shop.test", Assert.Throws<BotArmyException>(() => mixed.Import(new() { MainHost = "x" })).Message);
    }

    [Fact]
    public void Requests_are_in_order_of_time_and_grouped_by_page_with_their_pauses()
    {
        var scenario = new Recording()
            .Pause(3000).Add("GET /b", gives: "<p>").Pause(-3010)
            .Add("GET /a", gives: "<title>A &amp;\n a</title>").Pause(480).Add("GET /api?q=1").Import();

        Assert.Equal(
            ["visit", "A & a", "GET /a", "Wait (500ms)", "GET /api", "Wait (2.5s)", "/b", "GET /b"],
            TreeDrawing.Lines(scenario.ToTree()).Select(line => line.TrimStart("├─└│ ".ToCharArray()))
                .Select(line => line.Split(" (Seq")[0].Split(" (Req")[0]));
    }

    [Fact]
    public void A_redirect_is_followed_once_and_never_off_the_hosts_that_are_kept()
    {
        var requests = new Recording()
            .Add("POST /in", "303\nLocation: home#top").Add("GET /poll").Add("GET /home", gives: "<p>")
            .Add("GET /pay", "302\nLocation: /pay2").Add("GET /pay2", "302\nLocation: https://bank.test/")
            .Add("GET https://bank.test/").Add("GET /old", "301\nLocation: /none").Add("GET /none", "404").Requests();

        Assert.Equal(
            ["/in ", "/poll ", "/pay 302", "/pay2 302", "/old 404"],
            requests.Select(request => $"{request.Uri} {request.ExpectStatus?[0]}"));
    }

    [Fact]
    public void Only_the_headers_that_the_application_chose_are_kept() => Assert.Equal(
        "Accept=application/json; X-App=a, b",
        Recording.Describe(new Recording()
            .Add("GET /\n:authority: a\nHost: a\nAccept: application/json\nX-App: a\nx-app: b\nCookie: a=b")
            .Requests()[0].Headers));

    [Theory]
    [InlineData("a+b%26c%25", "a b&c%"), InlineData("a b&c%", "a b&c%"), InlineData("1+1", "1+1")]
    public void A_listed_field_is_encoded_once(string listed, string value) => Assert.Equal(
        value,
        new Recording().Add("POST /", posted: new { @params = new[] { new { name = "v", value = listed } } })
            .Requests()[0].Form["v"]);

    [Theory]
    [InlineData("a=caf%E9"), InlineData("a=1&b=2&A=3"), InlineData("flag&a=1")]
    public void A_form_that_a_table_would_change_is_kept_as_text(string body) =>
        Assert.Equal(body, new Recording().Add("POST /", sends: body).Requests()[0].Body);

    [Fact]
    public void An_upload_keeps_the_bytes_that_were_recorded()
    {
        var text = "--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"a.gif\"\r\n\r\n\0\u00ff\r\n--b--\r\n";
        var form = new Recording().Add("POST /", posted: new { mimeType = "multipart/form-data", text })
            .Requests()[0].Form;

        Assert.Equal(new byte[] { 0, 255 }, ((IDictionary)form["f"])["Content"]);
    }

    [Fact]
    public void A_form_whose_body_was_not_recorded_is_made_from_its_page()
    {
        var scenario = new Recording()
            .Add("GET /", gives: """<form action="up"><input type=hidden name=csrf value=x><input type=file name=f>""")
            .Add("POST /up\nContent-Type: multipart/form-data; boundary=b\nContent-Length: 900").Import();

        var form = ((RequestSettings)scenario.Pages[0].Steps.Last().Request).Form;

        Assert.Equal("{{Csrf}}", form["csrf"]);
        Assert.Equal(new byte[900], ((IDictionary)form["f"])["Content"]);
        Assert.Contains("(POST /up)", Assert.Single(scenario.Notes));
    }

    [Theory]
    [InlineData("", "line 1"), InlineData("{\n\"log\": {", "line 2"), InlineData("[]", "no log.entries")]
    [InlineData("""{"log":{"entries":[7]}}""", "entry 1 has no startedDateTime")]
    public void Another_kind_of_file_is_refused_with_the_place(string text, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<BotArmyException>(() => HarFile.Parse(new StringReader(text), "a.har")).Message);

    [Fact]
    public void No_text_in_a_recording_breaks_the_import()
    {
        string[] pieces =
            ["{{", "}}", "\"", "\\", "%", "&", "=", "/", "<", ">", "'", "a1b2c3d4e5", "token", "id", "7", "(", "é"];
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var recording = new Recording();
            for (var entry = 0; entry < 3; entry++)
            {
                var json = $"{{{Json()}:{Json()}}}";
                recording.Add(
                    $"POST /{Text()}?{Text()}\nX-A: {Text()}",
                    $"201\nLocation: {Text()}\nSet-Cookie: {Text()}",
                    random.GetItems([json, Text(), $"<{Text()}"], 1)[0],
                    random.GetItems([json, $"<input type=hidden name={Text()} value={Text()}>"], 1)[0]);
            }

            Assert.Equal(3, TreeDrawing.Lines(recording.Import().ToTree()).Count(line => line.Contains("─ POST ")));

            string Text() => string.Concat(random.GetItems(pieces, random.Next(1, 7)));

            string Json() => System.Text.Json.JsonSerializer.Serialize(Text());
        }
    }

    [CorpusFact]
    public async Task Every_file_of_other_recorders_has_its_count_and_replays_on_loopback()
    {
        var files = File.ReadLines(Corpus.PathOf("expected.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0].StartsWith("har/", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(files);
        foreach (var row in files)
        {
            var entries = HarFile.Read(Corpus.PathOf(row[0]), Assert.Fail);
            var scenario = HarImport.Run("visit", entries, new() { IncludeStatic = true }, default);
            var sent = await ReplayAsync(scenario, entries[0].ResponseText);

            Assert.Equal($"{row[0]} {row[2]}", $"{row[0]} {entries.Count}");
            Assert.Equal(entries.Count(entry => entry.Status > 0), sent.Length);
            if (row[0].EndsWith("-form.har", StringComparison.Ordinal))
            {
                Assert.Equal(
                    "name=NAME&quest=QUEST&color=chartreuse&swallow=african&text=HI",
                    ((IDictionary)sent[1].Json)["Body"]);
            }
            else if (row[0].Contains("multipart"))
            {
                Assert.StartsWith(
                    "note=NOTES|upfile=Small.gif image/gif 17", (string)((IDictionary)sent[1].Json)["Form"]);
            }
        }
    }

    /// <param name="firstPage">
    /// Is served in place of the first request, if a form follows, with its hosts taken out.
    /// </param>
    private static async Task<BotResponse[]> ReplayAsync(Scenario scenario, string firstPage)
    {
        var html = $"<base href={Site.Plain}>" + Regex.Replace(firstPage, "(https?:)?//[^/\"']*", "");
        using var pages = RawServer.Closing($"HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n{html}");
        var steps = scenario.Pages.SelectMany(page => page.Steps).ToList();
        Assert.All(steps, step => Assert.StartsWith("/", (step.Request as RequestSettings)?.Uri ?? "/"));
        if (steps is [_, { Request: FormSettings }])
        {
            steps[0] = new(null, new RequestSettings(pages.Uri.AbsoluteUri));
        }

        var tree = new SequenceNode(null, steps.Select(step => step.ToNode()));
        var plan = TestRunner.Plan(tree).With(new HttpOptions { BaseUri = Site.Plain });
        var result = await new SoloRun(new Run(plan, TimeProvider.System)).RunAsync(default);
        return [.. result.Trace.Select(step => step.Response).OfType<BotResponse>()];
    }
}
