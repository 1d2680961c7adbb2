using BotArmy.Core.Trees;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Recordings;

public sealed class CorrelationTests
{
    [Theory]
    [InlineData("""{"a":{"next-up":"Old1+x/9z="}}""", """{"b":1,"a":{"next-up":"N3w+/="}}""")]
    [InlineData("""{"a":"Old1\u002Bx\/9z="}""", """{"a":"N3w\u002b\/="}""")]
    [InlineData("""{"77":{"v":"Old1+x/9z="}}""", """{"78":{"v":"N3w+/="}}""")]
    [InlineData("""{"next":"/p?n=2&at=Old1%2Bx%2F9z%3D&z=1"}""", """{"next":"/p?n=3&at=N3w%2B%2F%3D&z=1"}""")]
    [InlineData(
        """<input type="hidden" name="v" value="Old1&#x2B;x/9z=">""", """<input name="v" id="b" value="N3w&#43;/=">""")]
    [InlineData("<INPUT value='Old1+x/9z=' type=hidden name='v'>", "<INPUT value='N3w&#x2B;/=' type=hidden name='v'>")]
    [InlineData(
        """<meta name="v" content="Old1+x/9z=">""", """<meta name="w" content="x"><meta name="v" content="N3w+/=">""")]
    [InlineData("""<a href="/7?a=1&amp;at=Old1%2bx%2f9z%3d">""", """<a href="/8?a=2&amp;at=N3w%2B%2F%3D">""")]
    [InlineData("""<script>go({at: "Old1+x\/9z="})</script>""", """<script>go({at: "N3w\u002B\/="})</script>""")]
    [InlineData("""<p data-at="Old1&#43;x/9z=">""", """<p data-at="N3w&#43;/=">""")]
    [InlineData(
        """<form action="/a/1"><input type="hidden" name="v" value="x"></form>"""
        + """<form action="/b/1"><input type="hidden" name="v" value="Old1+x/9z=">""",
        """<form action="/a/2"><input type="hidden" name="v" value="y"></form>"""
        + """<form action="/b/2"><input type="hidden" name="v" value="N3w+/=">""")]
    public void An_extraction_finds_the_new_value_in_a_fresh_response(string recorded, string fresh)
    {
        var requests = new Recording().Add("GET /", gives: recorded).Add("GET /more?at=Old1%2Bx%2F9z%3D").Requests();

        new Extractor("At", (string)requests[0].Extract["At"]).Read(new ExtractionSource(fresh, null), out var value);

        Assert.Equal(("/more?at={{At}}", "N3w+/="), (requests[1].Uri, value));
    }

    [Theory]
    [InlineData("GET /carts/a1b2c3d4e5", "", "/carts/{{CartId}}")]
    [InlineData("GET /x?back=%2Fy%2Fa1b2c3d4e5%3Fz", "", "%2Fy%2F{{Token}}%3Fz")]
    [InlineData("GET /x\nX-Ref: a1b2c3d4e5", "", "'X-Ref' = '{{Ref}}'")]
    [InlineData("GET /x\nAuthorization: Bearer a1b2c3d4e5", "", "'Bearer {{BearerToken}}'")]
    [InlineData("POST /x", "ref=a1b2c3d4e5", "ref = '{{Ref}}'")]
    [InlineData("POST /x", """{"refs":[{"a":1},"a1b2c3d4e5"]}""", """[{"a":1},"{{Refs}}"]""")]
    [InlineData("POST /x", """{"query":"{ a(of: \"a1b2c3d4e5\") }"}""", """a(of: \"{{Of}}\")""")]
    [InlineData("POST /x", "<a><ref>a1b2c3d4e5</ref></a>", "<ref>{{Ref}}</ref>")]
    public void A_value_is_replaced_wherever_it_is_sent(string request, string body, string expected)
    {
        var recording = new Recording().Add("GET /", gives: """{"v":"a1b2c3d4e5"}""").Add(request, sends: body);

        Assert.Contains(expected, ScriptWriter.Write(recording.Import()));
    }

    [Fact]
    public void Short_common_and_typed_values_stay_as_they_are()
    {
        var requests = new Recording()
            .Add("POST /albums", sends: """{"name":"Summer2024"}""", gives: """
                {"id":1,"name":"Summer2024","page":1,"open":true,"sort":"newest","day":"2024-05-01","kind":"photos"}
                """)
            .Add("GET /", gives: """<input type="hidden" name="step" value="1"><a href="/v1/photos/2">1</a>""")
            .Add("GET /v1/photos/1?page=1&step=1&open=true&sort=newest&q=Summer2024&day=2024-05-01&userId=1")
            .Requests();

        Assert.All(requests, request => Assert.Null(request.Extract));
        Assert.DoesNotContain("{{", requests[2].Uri);
    }

    [Fact]
    public void A_short_id_is_followed_where_the_names_agree()
    {
        var requests = new Recording()
            .Add("POST /albums", gives: """{"data":{"id":1,"owner":{"id":1}}}""")
            .Add("POST /photos", "201\nLocation: /photos/1", """{"albumId":1,"size":1}""")
            .Add("GET /albums/1/photos/1?owner_id=1")
            .Requests();

        Assert.Equal("AlbumId=$.data.id; OwnerId=$.data.owner.id", Recording.Extracts(requests[0]));
        Assert.Equal("""{"albumId":{{AlbumId}},"size":1}""", requests[1].Json);
        Assert.Equal(@"PhotoId=location:/photos/(\d+)", Recording.Extracts(requests[1]));
        Assert.Equal("/albums/{{AlbumId}}/photos/{{PhotoId}}?owner_id={{OwnerId}}", requests[2].Uri);
    }

    [Fact]
    public void Two_values_that_are_needed_at_once_have_two_names()
    {
        var requests = new Recording()
            .Add("POST /albums", gives: """{"id":1}""").Add("POST /albums", gives: """{"id":2}""")
            .Add("GET /albums/1").Add("GET /albums/2").Requests();

        Assert.Equal(["/albums/{{AlbumId}}", "/albums/{{AlbumId2}}"], requests[2..].Select(request => request.Uri));
    }

    [Fact]
    public async Task Values_come_from_the_middle_of_a_redirect_and_from_cookies_and_headers()
    {
        var scenario = new Recording()
            .Add("GET /in", "302\nLocation: /back?code=old11111\nSet-Cookie: XSRF-TOKEN=old2222%3D; Path=/")
            .Add("GET /back?code=old11111", "302\nLocation: /home")
            .Add("GET /home", "200\nX-Ticket: old33333")
            .Add("GET /use?code=old11111&t=old33333\nX-XSRF-TOKEN: old2222=")
            .Import();
        var heads = new List<string>();
        using var server = new RawServer((socket, head) =>
        {
            heads.Add(head);
            var reply = head[5] switch
            {
                'i' => "302 Found\r\nLocation: /back?code=new%2B1\r\nSet-Cookie: XSRF-TOKEN=new2%3D",
                'b' => "302 Found\r\nLocation: /home",
                _ => "200 OK\r\nX-Ticket: new3",
            };
            return RawServer.WriteAsync(socket, $"HTTP/1.1 {reply}\r\nContent-Length: 0\r\n\r\n");
        });

        var plan = TestRunner.Plan(scenario.ToTree()).With(new HttpOptions { BaseUri = server.Uri });
        await new SoloRun(new Run(plan, TimeProvider.System))
            .RunAsync(default);

        Assert.Equal(
            ["/in", "/back?code=new%2B1", "/home", "/use?code=new%2B1&t=new3"], heads.Select(h => h.Split(' ')[1]));
        Assert.Contains("X-XSRF-TOKEN: new2=", heads[3].Split('\n'));
    }

    [Theory]
    [InlineData("POST /a", "user=ann&password=S3cr%26t+Word", "Password")]
    [InlineData("POST /a", "a=1&a=2&pwd=S3cr%26t+Word", "Pwd")]
    [InlineData("POST /a", "word=S3cr%26t+Word", "Word")]
    [InlineData("POST /a", """{"login":{"newPassword":"S3cr\u0026t Word"}}""", "NewPassword")]
    [InlineData("POST /a", """{"query":"mutation { in(password: \"S3cr&t Word\") }"}""", "Password")]
    [InlineData("POST /a", "data=%7B%22password%22%3A%22S3cr%26t+Word%22%7D", "Password")]
    [InlineData("POST /a", "<a><Password>S3cr&amp;t Word</Password></a>", "Password")]
    [InlineData("GET /a?api_key=S3cr%26t+Word", "", "ApiKey")]
    [InlineData("GET /a\nAuthorization: Basic S3cr&t Word", "", "BasicToken")]
    [InlineData("GET /a\nX-Auth-Token: S3cr&t Word", "", "AuthToken")]
    [InlineData("GET /a\nCookie: _ga=GA1.2.3; session=S3cr%26t%20Word", "", "SessionCookie")]
    public void A_secret_becomes_an_input_and_is_written_nowhere(string request, string body, string input)
    {
        var scenario = new Recording()
            .Add("GET /", gives: """<title>Hello S3cr&amp;t Word</title><input type="password" name="word">""")
            .Add(request, sends: body)
            .Add("GET /b?note=is%20S3cr%26t%20Word\nReferer: https://shop.test/a?api_key=S3cr%26t+Word")
            .Import();

        var shown = ScriptWriter.Write(scenario) + string.Concat(TreeDrawing.Lines(scenario.ToTree()));

        Assert.Equal([input], scenario.Inputs);
        Assert.EndsWith($": {input}.", scenario.Notes[^1]);
        Assert.DoesNotContain("S3cr", shown);
        Assert.Contains($"-SharedData @{{ {input} = '...' }}", shown);
    }

    [Fact]
    public void A_token_in_a_path_is_a_secret_after_a_word_that_says_so() =>
        Assert.Equal("/tokens/{{Token}}", new Recording().Add("GET /tokens/a1b2c3d4e5").Requests()[0].Uri);

    [Fact]
    public void A_password_that_is_a_word_does_not_take_that_word_out_of_a_path() => Assert.Equal(
        "/admin?author=admin&max_tokens=5",
        new Recording().Add("POST /in", sends: "password=admin").Add("GET /admin?author=admin&max_tokens=5")
            .Requests()[1].Uri);
}
