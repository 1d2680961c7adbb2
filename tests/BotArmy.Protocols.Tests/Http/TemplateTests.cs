using System.Collections;
using System.Text;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using CsCheck;

namespace BotArmy.Protocols.Tests.Http;

public sealed class TemplateTests : IDisposable
{
    private const string Awkward = "a/b?c&d=\"<\r\n";

    private readonly TestBot bot = new(new HttpOptions { BaseUri = new Uri("http://localhost/api/") });

    [Theory]
    [InlineData("/users", "", "http://localhost/api/users"), InlineData("users", "", "http://localhost/api/users")]
    [InlineData("/apis", "", "http://localhost/api/apis"), InlineData("?a=1", "", "http://localhost/api/?a=1")]
    [InlineData("/{{V}}/x", "", "http://localhost/api//x"), InlineData("wss://localhost/x", "", "https://localhost/x")]
    [InlineData(
        "/a/{{V}}?q={{V}}", "b/c?d#é &", "http://localhost/api/a/b%2Fc%3Fd%23%C3%A9%20%26?q=b%2Fc%3Fd%23%C3%A9%20%26")]
    [InlineData("{{V}}", "/api/albums/7?a=b", "http://localhost/api/albums/7?a=b")]
    [InlineData("{{V}}/{{V}}", "/a", "http://localhost/api/a/%2Fa")]
    [InlineData("{{V}}/b", "https://localhost:1/a", "https://localhost:1/a/b")]
    [InlineData("{{V}}", "/a\r\nX: y", "http://localhost/api/a%0D%0AX:%20y")]
    [InlineData("http://{{V}}/a", "localhost:81", "http://localhost:81/a")]
    public void A_uri_keeps_the_bases_path_and_escapes_values_unless_they_start_it(
        string uri, string value, string expected)
    {
        bot.Bot.Context["V"] = value;

        Assert.Equal(expected, bot.Expand(new(uri)).Uri.AbsoluteUri);
    }

    [Theory]
    [InlineData("application/json", """{"a":"\"{{V}}","b":{{Id}}}""", """{"a":"\"a/b?c&d=\"<\r\n","b":0}""")]
    [InlineData("application/x-www-form-urlencoded", "a=%20{{V}}", "a=%20a%2Fb%3Fc%26d%3D%22%3C%0D%0A")]
    [InlineData("text/xml", "<a>{{V}}</a>", "<a>a/b?c&amp;d=&quot;&lt;\r\n</a>")]
    [InlineData("text/plain", "={{V}}", "=" + Awkward), InlineData("text/xml", "{{V}}", Awkward)]
    public void A_body_is_escaped_by_its_content_type(string type, string body, string expected)
    {
        bot.Bot.Context["V"] = Awkward;

        Assert.Equal(expected, BodyOf(new("/") { Body = body, Headers = new Hashtable { ["content-type"] = type } }));
    }

    [Theory]
    [InlineData("/users/{{V}}/x", ".."), InlineData("/users/{{V}}", "."), InlineData("/a/{{V}}?b", "..")]
    [InlineData("/a/{{V}}{{V}}/b", "."), InlineData("/a/%2E{{V}}/b", "."), InlineData("/a/{{V}}.{{V}}/b", "")]
    [InlineData("{{V}}/x", ".."), InlineData("ws://localhost/a/{{V}}#b", "..")]
    public void A_value_cannot_make_a_dot_segment(string uri, string value)
    {
        bot.Bot.Context["V"] = value;

        Assert.Contains("{{V}}", Assert.Throws<BotArmyException>(() => bot.Expand(new(uri))).Message);
    }

    [Theory]
    [InlineData("/a/{{V}}.txt", "..", "/api/a/...txt"), InlineData("/a?b=/{{V}}", "..", "/api/a?b=/..")]
    [InlineData("/a/../{{V}}", "...", "/api/..."), InlineData("{{V}}", "../b", "/b")]
    public void Other_dots_are_sent(string uri, string value, string expected)
    {
        bot.Bot.Context["V"] = value;

        Assert.Equal(expected, bot.Expand(new(uri)).Uri.PathAndQuery);
    }

    [Theory]
    [InlineData("/a", "/api/a?q=x%26y&q=0"), InlineData("/a?b=1#c?", "/api/a?b=1&q=x%26y&q=0")]
    [InlineData("/a?", "/api/a?q=x%26y&q=0"), InlineData("{{V}}", "/api/a?page=2&q=x%26y&q=0")]
    public void A_table_as_the_body_of_a_get_is_its_query(string uri, string expected)
    {
        bot.Bot.Context["V"] = "/a?page=2";

        var request = bot.Expand(
            new(uri) { Method = "Get", Body = new Hashtable { ["q"] = new[] { "x&y", "{{Id}}" } } });

        Assert.Equal((expected, null), (request.Uri.PathAndQuery, request.Body));
        Assert.Empty(request.Headers);
    }

    [Theory]
    [InlineData(null, null, "q=1"), InlineData("Put", null, "q=1")]
    [InlineData("Get", "application/json", """{"q":1}""")]
    public void A_table_stays_a_body_with_another_method_or_as_json(string? method, string? type, string expected) =>
        Assert.Equal(
            expected, BodyOf(new("/") { Method = method, ContentType = type, Body = new Hashtable { ["q"] = 1 } }));

    [Fact]
    public void An_empty_uri_is_an_error_and_not_the_base()
    {
        bot.Bot.Context["V"] = null;

        Assert.Throws<BotArmyException>(() => bot.Expand(new("{{V}}")));
    }

    [Fact]
    public void A_body_or_a_part_that_is_one_placeholder_may_be_bytes_or_data()
    {
        (bot.Bot.Context["Bytes"], bot.Bot.Context["Data"]) = ("abc"u8.ToArray(), new Hashtable { ["a"] = 1 });
        var form = new Hashtable { ["file"] = new Hashtable { ["Content"] = "{{Bytes}}" } };

        Assert.Equal("""{"a":1}""", BodyOf(new("/") { Body = "{{Data}}" }));
        Assert.Contains("\r\nabc\r\n", BodyOf(new("/") { Form = form }));
    }

    [Fact]
    public void A_json_value_that_is_one_placeholder_keeps_its_type()
    {
        bot.Bot.Context["V"] = new object[] { 1.5, null, new Hashtable { ["a"] = "{{Id}}" } };

        Assert.Equal("""[[1.5,null,{"a":"{{Id}}"}],0,"#0"]""", BodyOf(
            new("/") { Json = new[] { "{{V}}", "{{Id}}", "#{{Id}}" } }));
    }

    [Fact]
    public void Any_text_survives_json_and_a_form_as_a_value_and_as_escaped_literal_text() =>
        Gen.String[Gen.Char["{}!\"\\ &=%+\r\né€aV"], 0, 12].Sample(
            text =>
            {
                bot.Bot.Context["V"] = text;
                string[] both = ["{{V}}.", Template.Escape(text) + "."];
                var json = System.Text.Json.JsonSerializer.Deserialize<string[]>(BodyOf(new("/") { Json = both }));
                var form =
                    System.Web.HttpUtility.ParseQueryString(BodyOf(new("/") { Form = new Hashtable { ["a"] = both } }));
                Assert.All([.. json, .. form.GetValues("a")], sent => Assert.Equal(text + ".", sent));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 200,
            threads: 1);

    [Fact]
    public void A_header_cannot_be_made_to_start_another()
    {
        bot.Bot.Context["V"] = "a\r\nX-Evil: 1\n";
        bot.Session.Headers["X-Default"] = bot.Bot.Context["V"];

        var head = Encoding.UTF8.GetString(bot.Expand(new("/") { Headers = new Hashtable { ["X-A"] = "{{V}}" } }).Head);

        Assert.Contains("X-A: a  X-Evil: 1\r\nX-Default: a  X-Evil: 1\r\n", head);
    }

    [Fact]
    public void A_form_is_multipart_when_asked_to_be_with_the_boundary_in_its_type()
    {
        var headers = new Hashtable { ["Content-Type"] = "multipart/form-data" };

        var request = bot.Expand(new("/") { Form = new Hashtable { ["a"] = 1 }, Headers = headers });

        var boundary = Assert.Single(request.Headers).Value.Split("boundary=")[1];
        Assert.Equal(
            $"--{boundary}\r\nContent-Disposition: form-data; name=\"a\"\r\n\r\n1\r\n--{boundary}--\r\n",
            Encoding.UTF8.GetString(request.Body));
    }

    [Fact]
    public void What_cannot_be_sent_is_refused_at_definition()
    {
        var loop = new Hashtable();
        loop["self"] = loop;
        RequestSettings[] bad =
        [
            new("ftp://localhost/a"),
            new("/") { Method = "GET /x" },
            new("/") { Headers = new Hashtable { ["A\r\nB"] = 1 } },
            new("/") { Json = loop },
            new("/") { Method = "Get", Body = new Hashtable { ["a"] = new byte[1] } },
            new("/") { Body = new DirectoryInfo(".") },
            new("/") { Form = new Hashtable { ["a"] = new Hashtable { ["b"] = 1 } } },
        ];

        Assert.All(bad, settings => Assert.Throws<BotArmyException>(() => new RequestNode(null, settings)));
    }

    [Theory]
    [InlineData("/v2/albums/12/photos/7?page=3", "/v2/albums/{id}/photos/{id}")]
    [InlineData("http://a:b@localhost:80", "/")]
    [InlineData("/a/0F8FAD5B-D9CB-469F-A165-70867728950E#x", "/a/{id}")]
    public void A_scripts_step_is_named_by_its_folded_path(string uri, string name) =>
        Assert.Equal(name, Addresses.Fold(uri));

    public void Dispose() => bot.Dispose();

    private string BodyOf(RequestSettings settings) => Encoding.UTF8.GetString(bot.Expand(settings).Body);
}
