using System.Collections;
using System.Text;
using System.Numerics;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using CsCheck;

namespace BotArmy.Protocols.Tests.Http;

public sealed class ExtractionTests : IDisposable
{
    private const string Json = """
        {"token":"007","none":null,"big":12345678901,"items":[{"id":1,"ok":true},{"id":2.5,"ok":false}]}
        """;

    private static readonly Gen<char> PathCharacters = Gen.Char["$.[]?@()*'\",:=!<&|-01 a\\"];

    private readonly TestBot bot = new(new HttpOptions());

    [Theory]
    [InlineData("$.token", "007"), InlineData("$.none", null), InlineData("$.big", 12345678901L)]
    [InlineData("$.items[?(@.ok == true)].id", 1), InlineData("$.items[*].id", new object[] { 1, 2.5 })]
    [InlineData("""regex:"token":"(\d+)""", "007"), InlineData(@"regex:\d{11}", "12345678901")]
    [InlineData("header:location", "/a")]
    public void A_match_becomes_a_plain_value(string source, object? expected)
    {
        Assert.Equal(Outcome.Succeed, Apply(source, Json));
        Assert.Equal(expected, bot.Bot.Context["key"]);
    }

    [Theory]
    [InlineData("$.missing", Json, "nothing matches $.missing")]
    [InlineData("header:X", Json, "nothing matches header:X")]
    [InlineData("$.a", "<html>", "the text is not JSON"), InlineData("$.a", "", "the text is not JSON")]
    [InlineData(
        "regex:^(\\w+\\s?)*$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", "the regular expression took over 1s")]
    public void No_match_fails_and_sets_no_key(string source, string text, string reason)
    {
        Assert.Equal(Outcome.Fail($"Could not extract Key: {reason}"), Apply(source, text));
        Assert.False(bot.Bot.Context.ContainsKey("Also"));
    }

    [Theory]
    [InlineData("Key", "token"), InlineData("Key", "$.a["), InlineData("Key", "regex:("), InlineData("Key", "header:")]
    [InlineData("Id", "$.id")]
    public void A_bad_entry_is_refused(string key, string source) =>
        Assert.Throws<BotArmyException>(() => Extractors.From(new Hashtable { [key] = source }));

    [Fact]
    public void Any_path_is_refused_or_gives_an_outcome() => Gen.String[PathCharacters, 0, 10].Sample(
        path => Assert.True(Record.Exception(() => Apply("$" + path, Json)) is null or BotArmyException),
        seed: "0N0XIzNsQ0O2",
        iter: 2000,
        threads: 1);

    [Fact]
    public void Json_ignores_case_unless_keys_differ_only_by_it_and_keeps_every_digit()
    {
        var values = (object[])JsonValues.Parse("""[{"Id":123456789012345678901234567890},{"a":1,"A":2}]""");

        Assert.Equal(BigInteger.Parse("123456789012345678901234567890", null), ((IDictionary)values[0])["ID"]);
        Assert.Equal([1, 2], ((IDictionary)values[1]).Values.Cast<int>());
    }

    public void Dispose() => bot.Dispose();

    private Outcome Apply(string source, string text) =>
        Extractors.From(new Hashtable { ["Also"] = "regex:", ["Key"] = source })
            .Apply(bot.Bot, new(
                Encoding.UTF8.GetBytes(text), new ResponseHead("HTTP/1.1 200 OK\r\nLocation: /a\r\n\r\n"u8.ToArray())));
}
