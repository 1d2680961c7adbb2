using System.Text.Json;
using BotArmy.Formats.Har;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Recordings;

/// <summary>Recordings of applications that are made of pages. Django.Tests.ps1 has a real one.</summary>
public sealed class PageImportTests
{
    private const string Ajax = "\nX-Requested-With: XMLHttpRequest";

    private const string List = """
        <form method=post action=/items><input type=hidden name=csrf value=ab><input type=hidden name=note value="Plain text">
        <table><tr><td><input type=checkbox name=pick value=13><td><a href=/items/13>Milk</a>
        <tr><td><input type=checkbox name=pick value=14><td><a href=/items/14>Tea</a></table><button>Drop</button></form>
        """;

    [Theory]
    [InlineData("/edit", "/items/14/show?a=1", "-ExpectUri '/items/*/show'\n")]
    [InlineData("/edit", "/edit", "-ExpectUri '/edit?' -ExpectRedirect")]
    [InlineData("/doku.php", "/doku.php?id=start&rev=17", "-ExpectUri '/doku.php?id=start&rev=*'\n")]
    [InlineData("/items/new", "/items/14", "-ExpectUri '/items/*' -ExpectRedirect")]
    public void A_write_that_was_redirected_must_be_again(string from, string to, string expected) => Assert.Contains(
        expected,
        Script(new Recording().Add($"POST {from}", $"302\nLocation: {to}", "a=b").Add($"GET {to}"))
            .Replace(" }\n", "\n"));

    [Fact]
    public void A_form_has_only_what_was_changed_and_names_a_row_as_the_page_does() => Assert.Contains(
        "New-BtForm @{ pick = 'Tea' } -Name 'POST /items'",
        Script(new Recording().Add("GET /", gives: List)
            .Add("POST /items", sends: "csrf=ab&note=Plain+text&pick=14", gives: "<p>")));

    [Theory]
    [InlineData("/items/14", "<p>", "location:/items/(\\d+)")]
    [InlineData("/", "<p class=success><a href=/items/14>Tea</a></p>", null)]
    public void A_row_that_the_visit_made_is_the_one_that_the_bot_makes(string location, string message, string? source)
    {
        var script = Script(new Recording()
            .Add("POST /new", $"302\nLocation: {location}", "name=Tea")
            .Add($"GET {location}", gives: message.Replace("success", "\"success\"") + List)
            .Add("POST /items", sends: "csrf=ab&note=Plain+text&pick=14", gives: "<p>"));

        Assert.Contains($"ItemId = '{source ?? """regex:class="success"[\s\S]*?/items/(\d+)"""}'", script);
        Assert.Contains("New-BtForm @{ pick = '{{ItemId}}' }", script);
        Assert.DoesNotContain("14", script);
    }

    [Fact]
    public void What_a_script_posts_takes_its_hidden_fields_and_its_row_from_the_live_page()
    {
        var requests = new Recording().Add("GET /", gives: List)
            .Add("POST /items" + Ajax, sends: "csrf=ab&note=Plain+text&pick=14&x=1").Requests();
        var live = new ExtractionSource(
            [.. System.Text.Encoding.UTF8.GetBytes(
                List.Replace("14", "99").Replace("Plain", "Other").Replace("=ab", "=cd"))],
            new Protocols.Http.Messages.ResponseHead("HTTP/1.1 200 OK\nContent-Type: text/html\n"u8.ToArray()));

        Assert.Equal("csrf={{Csrf}}; note={{Note}}; pick={{Pick}}; x=1", Recording.Describe(requests[1].Form));
        Assert.Equal(
            ["cd", "Other text", "99"],
            requests[0].Extract.Values.Cast<string>()
                .Select(source => new Extractor("A", source).ReadAlone(live, out var value) ? value : null));
    }

    [Theory]
    [InlineData("DELETE /items/14", "", "DELETE /items/14 (14)")]
    [InlineData("POST /drop", """{"itemId":14,"size":3}""", "POST /drop (14)")]
    [InlineData("POST /items/14", "a=b", "POST /items/{id} (14)")]
    public void A_recorded_id_that_stays_in_a_write_draws_a_warning(string request, string body, string named)
    {
        var recording = new Recording().Add("GET /items/14", gives: "<form method=post><input name=a></form>");

        Assert.Empty(recording.Import().Notes);
        Assert.Contains(
            $": {named}. ", Assert.Single(recording.Add(request, sends: body, gives: "<p>").Import().Notes));
    }

    [Theory]
    [InlineData("/basket", "New-BtLink 'Basket (*)'"),
        InlineData("/b/add", "New-BtLink -Selector 'a[href=\"/b/add\"]'")]
    [InlineData("/typed", "New-BtRequest /typed"), InlineData("/find?q=a+b", "New-BtForm @{ q = 'a b' }")]
    public void A_navigation_is_what_the_page_offered(string address, string expected) => Assert.Contains(
        expected,
        Script(new Recording()
            .Add("GET /", gives: "<a href=basket>Basket (2)</a><a href=/a/add>Add</a>"
                + "<a href=/b/add>Add</a><form action=find><input name=q>")
            .Add($"GET {address}", gives: "<p>")));

    [Fact]
    public void A_link_whose_text_the_visit_changes_is_found_by_its_address() => Assert.Contains(
        """New-BtLink -Selector 'a[href="?do=edit"]'""",
        Script(new Recording().Add("GET /", gives: "<a href='?do=edit'>Create</a>").Add("GET /?do=edit", gives: "<p>")
            .Add("GET /", gives: "<a href='?do=edit'>Edit</a>")));

    [Fact]
    public void A_form_that_a_script_added_to_is_sent_as_a_request() => Assert.Contains(
        "New-BtRequest /items",
        Script(new Recording().Add("GET /", gives: List).Add("POST /items", sends: "csrf=ab&extra=1", gives: "<p>")));

    [Theory]
    [InlineData("POST /in", "password=a", true), InlineData("GET /", "", true)]
    [InlineData("GET /\nCookie: session=abcdef123456", "", false)]
    public void A_pass_begins_anew_unless_the_visit_began_logged_in(string request, string body, bool expected) =>
        Assert.Equal(expected, new Recording().Add(request, "200\nSet-Cookie: a=b", body).Import().BeginsAnew);

    [Fact]
    public void Origin_and_referer_are_moved_to_the_base_and_carry_no_secret() => Assert.Equal(
        ["Origin={{$origin}}; Referer={{$origin}}/edit?tab=2", "Referer=https://mail.test/read"],
        new Recording().Add("POST /a\nOrigin: https://shop.test\nReferer: https://shop.test/edit?tab=2")
            .Add("GET /b\nReferer: https://mail.test/read?token=abc").Requests()
                .Select(each => Recording.Describe(each.Headers)));

    [Fact]
    public void Steps_at_one_address_are_named_by_what_tells_them_apart() => Assert.Equal(
        ["POST /doku.php do=login", "POST /doku.php do[save]", "GET /find", "GET /find", "POST /p (user)",
            "POST /p (text)"],
        new Recording().Add("POST /doku.php", sends: "do=login&u=a")
            .Add("POST /doku.php", sends: "text=a&do%5Bsave%5D=")
            .Add("GET /find?q=cat").Add("GET /find?q=dog").Add("POST /p", sends: "a=1&user=b")
                .Add("POST /p", sends: "a=1&text=b")
            .Import().Pages.SelectMany(page => page.Steps).Select(step => step.ToNode().Name));

    [Fact]
    public void Requests_that_overlapped_are_parallel_unless_one_needs_another() => Assert.Equal(
        [1, 2, 1, 1],
        new Recording().Add("GET /", gives: "<p>").Pause(-9).Add("GET /a").Pause(-9)
            .Add("GET /b", gives: """{"v":"a1b2c3d4e5"}""").Pause(-9).Add("GET /c/a1b2c3d4e5").Add("GET /d")
            .Import().Pages.Single().Batches.Select(batch => batch.Steps.Count));

    [Fact]
    public void A_body_is_sent_as_its_headers_say()
    {
        var requests = new Recording().Add("POST /a\nContent-Encoding: gzip", sends: "{}")
            .Add("PUT /b\nContent-Type: image/png\nContent-Length: 900").Requests();

        Assert.Null(requests[0].Headers);
        Assert.Equal(new byte[900], requests[1].Body);
    }

    [Theory]
    [InlineData("X-Client: shop-web/2024.11.3+build.77", "shop-web/2024.11.3+build.77")]
    [InlineData("X-Flags: checkout2,dark-mode,search-v3", "checkout2,dark-mode,search-v3")]
    [InlineData("X-Tenant: 3f2b8c1e-77aa-4c1d-9e0b-5d6f7a8b9c0d", "3f2b8c1e-77aa-4c1d-9e0b-5d6f7a8b9c0d")]
    [InlineData("X-Shop: 9fK2mQ7xLp4Rz8Vw1TnB", "{{Shop}}"), InlineData("Idempotency-Key: a1b2c3d4e5", "{{$guid}}")]
    public void A_long_header_is_a_secret_only_if_it_is_opaque(string header, string expected) =>
        Assert.Equal(expected, new Recording().Add($"GET /\n{header}").Requests()[0].Headers[header.Split(':')[0]]);

    [Fact]
    public void Entries_are_read_across_buffers_and_those_from_the_cache_are_left_out()
    {
        var text = string.Concat(Enumerable.Repeat("é😀\"", 300_000));
        var entries = Enumerable.Range(0, 6).Select(number => new
        {
            startedDateTime = "2024-05-01T12:00:00Z",
            _fromCache = number == 1 ? "disk" : null,
            request = new { method = "GET", url = $"http://shop.test/{(char)('a' + number)}" },
            response = new { status = 200, content = new { text = text[..(number * 200_000)] } },
        });
        var json = JsonSerializer.Serialize(
            new { entries = new[] { entries.First() }, log = new { pages = new[] { new { entries } }, entries } },
            Core.Scripts.WireOptions.With([]));

        var read = HarFile.Parse(new StringReader(json), "a.har");

        Assert.Equal(entries.Select(entry => entry.response.content.text), read.Select(entry => entry.ResponseText));
        Assert.Contains("1 answered from the browser's cache", HarImport.Run("a", read, new(), default).Notes[0]);
    }

    [CorpusFact]
    public void The_ordinary_files_are_read_rightly()
    {
        static string Of(string name) =>
            HarImport.ReadScript(Corpus.PathOf($"ordinary/{name}"), new(), _ => { }, default);

        Assert.DoesNotContain("countries", Of("from-cache.har"));
        Assert.DoesNotContain("gzip", Of("content-encoding.har"));
    }

    private static string Script(Recording recording) =>
        ScriptWriter.Write(recording.Import()).ReplaceLineEndings("\n");
}
