using System.Collections;
using System.Text;
using System.Text.Json;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using CsCheck;

namespace BotArmy.Protocols.Tests.Http;

public sealed class ExtractedValueTests : IDisposable
{
    private readonly TestBot bot = new(new HttpOptions { BaseUri = new Uri("http://localhost/") });

    [Theory]
    [InlineData("10.50"), InlineData("0.1234567890123456789"), InlineData("1.0"), InlineData("2.5"), InlineData("7")]
    [InlineData("0.12345678901234567890123456789012345"), InlineData("1e3"), InlineData("1.50E-7"), InlineData("-0")]
    [InlineData("-0.0"), InlineData("1e400"), InlineData("0.00001"), InlineData("12345678901234567890.10")]
    public void A_number_is_sent_on_with_the_digits_that_it_came_with(string number)
    {
        var json = $$"""{"n":{{number}}}""";
        Extract("$", json, "Whole");
        Extract("regex:(?<number>[^:]+)}", json, "Matched");
        Extract("$.n", json);

        var request = bot.Expand(
            new("/{{Key}}") { Json = new[] { "{{Key}}", "{{Whole}}", "{{Matched}}", "x{{Key}}" } });

        Assert.True(UserValue.IsNumber(bot.Bot.Context["Key"]));
        Assert.Equal($"/{number}", request.Uri.AbsolutePath);
        Assert.Equal($"[{number},{json},{number},\"x{number}\"]", Encoding.UTF8.GetString(request.Body));
    }

    [Theory]
    [InlineData("""[{"id":"ab"}]""", "{{Key.0.id}} {{Key.id}}", "ab ab")]
    [InlineData("""["ab"]""", "{{Key.0}} {{Key}}", "ab ab"), InlineData("[7]", "{{Key.0}}", "7")]
    [InlineData("[7,8]", "{{Key.0}} {{Key}}", "7 7,8"), InlineData("""[{"0":"own"}]""", "{{Key.0}}", "own")]
    public void The_first_match_is_item_0_however_many_there_are(string json, string template, string expected)
    {
        Extract("$[*]", json);

        Assert.Equal(expected, new Template(template).Expand(bot.Bot));
        Assert.Throws<BotArmyException>(() => new Template("{{Key.2}}").Expand(bot.Bot));
    }

    [Theory]
    [InlineData("all:$[*]", "[]"), InlineData("all:$[*]", "[1]", 1), InlineData("ALL: $[*]", "[1,2]", 1, 2)]
    [InlineData(@"all:regex:id=(\d)", "id=1 id=2", "1", "2"), InlineData("all:header:link", "", "a", "b")]
    public void All_gives_a_list_of_any_length(string source, string text, params object[] expected) =>
        Assert.Equal(expected, Assert.IsType<object[]>(Extract(source, text)));

    [Theory]
    [InlineData("random:$[*]"), InlineData(@"random:regex:(?<number>\d)")]
    public void Random_draws_one_match_by_the_seed_and_the_bot(string source)
    {
        using var twin = new TestBot(new HttpOptions());
        using var other = bot.Neighbour(1);
        int[] Draws(TestBot drawer) =>
            [.. Enumerable.Range(0, 40).Select(_ => (int)Extract(source, "[1,2,3]", from: drawer))];

        var draws = Draws(bot);

        Assert.Equal([1, 2, 3], draws.Distinct().Order());
        Assert.Equal(draws, Draws(twin));
        Assert.NotEqual(draws, Draws(other));
        Assert.Equal(
            Outcome.Fail($"Could not extract Key: nothing matches {source}"),
            Extractors.From(new Hashtable { ["Key"] = source }).Apply(bot.Bot, new("[]", null)));
    }

    [Theory]
    [InlineData("$.list[?@.name=='{{Who}}'].n"), InlineData("""$.list[?@.name=="{{Who}}"].n""")]
    [InlineData("$.list[?@.name=={{Who}}].n"), InlineData("$.list[?match(@.name, '{{Who}}')].n")]
    [InlineData("$.map['{{Who}}']"), InlineData("$.map[{{Who}}]"), InlineData("$.map.{{Who}}")]
    [InlineData("$..{{Who}}"), InlineData("$.more.of_{{Who}}_{{Id}}")]
    public void Any_text_in_a_path_stands_for_itself(string path) =>
        Gen.String[Gen.Char["'\"\\.*|()[]{}$^@?-+, \n#éa"], 1, 6].Sample(
            who =>
            {
                bot.Bot.Context["Who"] = who;
                var json = JsonSerializer.Serialize(new
                {
                    list = new[] { new { name = who + "z", n = 1 }, new { name = who, n = 2 } },
                    map = new Dictionary<string, int> { ["z"] = 1, [who] = 2 },
                    more = new Dictionary<string, int> { [$"of_{who}_0"] = 2 },
                });
                Assert.Equal(2, Extract(path, json));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 60,
            threads: 1);

    [Theory]
    [InlineData("$[{{Who}}]", 1, "[5,6]", 6), InlineData("$[?@=={{Who}}]", 6, """["6",6]""", 6)]
    [InlineData(@"regex:{{Who}}=(\d)", "a.c", "abc=1 a.c=2", "2"), InlineData("regex:[{{Who}}]", "a-c", "b-", "-")]
    [InlineData("regex:{{!}}Who}}", "", "{{Who}}", "{{Who}}"), InlineData("header:{{Who}}", "Link", "", "a, b")]
    public void A_source_is_filled_for_the_bot(string source, object who, string text, object expected)
    {
        bot.Bot.Context["Who"] = who;

        Assert.Equal(expected, Extract(source, text));
    }

    [Theory]
    [InlineData("$[{{Who}}"), InlineData("regex:({{Who}}"), InlineData("all:"), InlineData("all:random:$.a")]
    public void A_bad_source_is_refused_before_it_is_filled(string source) => Assert.Contains(
        source, Assert.Throws<BotArmyException>(() => Extractors.From(new Hashtable { ["Key"] = source })).Message);

    [Fact]
    public void A_repeated_member_does_not_make_an_object_heed_case() =>
        Assert.Equal(2, ((IDictionary)Extract("$", """{"a":1,"a":2}"""))["A"]);

    public void Dispose() => bot.Dispose();

    private object Extract(string source, string text, string key = "Key", TestBot from = null)
    {
        var reader = (from ?? bot).Bot;
        var head = new ResponseHead("HTTP/1.1 200 OK\r\nLink: a\r\nLink: b\r\n\r\n"u8.ToArray());
        var body = new ExtractionSource(Encoding.UTF8.GetBytes(text), head);
        Assert.Equal(Outcome.Succeed, Extractors.From(new Hashtable { [key] = source }).Apply(reader, body));
        return reader.Context[key];
    }
}
