using System.Collections;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class JsonPathTests : IDisposable
{
    private const string Numbers = "[-1e400,-1e30,-2,-1e-40,0,1e-40,2e-40,0.5,2,1e29,1e30,1e400]";

    private readonly TestBot bot = new(new HttpOptions());

    [Theory]
    [InlineData("$[?@>1]", "[2,1e29,1e30,1e400]"), InlineData("$[?@>1e29]", "[1e30,1e400]")]
    [InlineData("$[?@==10E+29]", "[1e30]"), InlineData("$[?@<=-1e30]", "[-1e400,-1e30]")]
    [InlineData("$[?@==0]", "[0]"), InlineData("$[?@>1e-40 && @<1]", "[2e-40,0.5]")]
    [InlineData("$[?@<0 && @>-1]", "[-1e-40]")]
    public void A_filter_compares_numbers_of_any_size(string path, string expected) =>
        Assert.Equal(expected, All(path, Numbers));

    [Theory]
    [InlineData("$[?@.n>1]", """[{"n":1e30},{"n":1}]""", """{"n":1e30}""")]
    [InlineData("$[?@.a1e30=='1e30'].b", """[{"a1e30":"1e30","b":1,"c":1e30}]""", "1")]
    [InlineData("$.a", """{"a":1,"a":2}""", "2"), InlineData("$.b", """{"a":1,"a":2,"b":3}""", "3")]
    [InlineData("$[?@.a==2].a", """[{"a":1,"a":2}]""", "2"), InlineData("$..c", """{"b":{"c":1,"c":2}}""", "2")]
    [InlineData("$[?match(@,'a|b')]", """["ax","xb","b"]""", "\"b\"")]
    [InlineData("$[?match(@,'a')]", """["a\n","a"]""", "\"a\"")]
    [InlineData("$[?!match(@,'(')]", """["("]""", "\"(\""), InlineData("$[?!search(@,'[')]", """["["]""", "\"[\"")]
    [InlineData("$[?!match(@,'a)(b')]", """["ab"]""", "\"ab\"")]
    [InlineData("$[?match(@,'(a+)+b')]", """["aaaaaaaaaaaaaaaaaaaaaaaaaaaaa","ab"]""", "\"ab\"")]
    [InlineData("$[?match(@.s,'[^a]')].n", """[{"s":"😀","n":1},{"s":"a","n":2}]""", "1")]
    [InlineData("$[?length(@.s)==1].n", """[{"s":"😀","n":1},{"s":"ab","n":2}]""", "1")]
    [InlineData(@"$[?match(@,'\\d+')]", """["a1","12"]""", "\"12\"")]
    public void A_path_selects_what_the_standard_says(string path, string json, string expected)
    {
        Assert.Equal(Outcome.Succeed, Apply(path, json));
        Assert.Equal(expected, JsonTemplate.Serialize(bot.Bot.Context["Key"], bot.Bot));
    }

    [Fact]
    public void A_pattern_that_needs_backtracking_without_end_fails_at_the_time_limit() => Assert.Equal(
        Outcome.Fail("Could not extract Key: the regular expression took over 1s"),
        Apply(@"$[?match(@,'(a+)+\\1b')]", $"[\"{new string('a', 29)}\"]"));

    [CorpusFact]
    public void The_compliance_suite_passes()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Corpus.PathOf("jsonpath/cts.json")))["tests"].AsArray();

        Assert.NotEmpty(cases);
        Assert.Empty(cases.Where(each => !Passes(each)).Select(each => (string)each["name"]));
    }

    public void Dispose() => bot.Dispose();

    private bool Passes(JsonNode test)
    {
        var path = (string)test["selector"];
        if (test["invalid_selector"] is not null)
        {
            return Record.Exception(() => Apply(path, "[]")) is BotArmyException;
        }

        var found = JsonNode.Parse(All(path, JsonSerializer.Serialize(test["document"])));
        var allowed = test["results"]?.AsArray().ToArray() ?? [test["result"]];
        return allowed.Any(each => JsonNode.DeepEquals(each, found));
    }

    private string All(string path, string json)
    {
        Assert.Equal(Outcome.Succeed, Apply($"all:{path}", json));
        return JsonTemplate.Serialize(bot.Bot.Context["Key"], bot.Bot);
    }

    private Outcome Apply(string source, string text) =>
        Extractors.From(new Hashtable { ["Key"] = source }).Apply(bot.Bot, new(Encoding.UTF8.GetBytes(text), null));
}
