using System.Collections;
using System.Text;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class PathScanTests : IDisposable
{
    private static readonly string[] Names = ["a", "a", "b", "A", @"\u0061", "é", "", "0"];
    private static readonly string[] Steps = [".a", ".a", ".b", "['A']", "[\"é\"]", "['']", "['0']", "[0]", "[1]"];
    private static readonly string[] Scalars =
        ["null", "true", "0", "-0", "10.50", "1e400", "12345678901234567890", "\"x\"", "\"\\ud83d\\ude00\"", "\"\\n\""];

    private readonly TestBot bot = new(new HttpOptions());

    [Fact]
    public void Bytes_give_what_text_gives_in_generated_documents_whole_or_damaged()
    {
        var scanned = 0;
        Seeded.Check(5000, random =>
        {
            var json = Encoding.UTF8.GetBytes(Value(random, 3));
            if (random.Next(4) == 0)
            {
                json[random.Next(json.Length)] = random.Pick<byte>([0xff, .. "\",:}]x\n"u8]);
            }

            var paths = Enumerable.Range(0, 1 + random.Next(4)).Select(_ => Path(random)).ToArray();
            var prefix = random.Pick("", "all:", "all:");
            var table = paths.Index().ToDictionary(each => $"K{each.Index}", each => prefix + each.Item);
            var extractors = Extractors.From(table);

            Assert.Equal(Read(extractors, new(Encoding.UTF8.GetString(json), null)), Read(extractors, new(json, null)));
            scanned += PathScan.Find(json, [.. paths.Select(SimplePath.From)])?.Count(place => place is not null) ?? 0;
        });

        Assert.InRange(scanned, 500, int.MaxValue);
    }

    [Fact]
    public void The_scanner_passes_only_what_the_parser_takes()
    {
        var passed = 0;
        Seeded.Check(10_000, random =>
        {
            var json = Value(random, 2).Replace("\"x\"", "\"a longer text, of over sixteen bytes\"");
            var place = random.Next(json.Length);
            json = json[..place] + random.Pick([.. "\"\\,:{}[]0-+.eEud \t\0".Select(char.ToString), ""])
                + json[(place + random.Next(2))..];
            if (PathScan.Find(Encoding.UTF8.GetBytes(json), [SimplePath.From("$[9]")]) is not null)
            {
                Assert.True(JsonValues.Parse($"[{json}]") is object[] { Length: 1 }, json);
                passed++;
            }
        });

        Assert.InRange(passed, 500, 9000);
    }

    [Theory]
    [InlineData("""{"a":1,"b":"""), InlineData("""{"a":1}{"""), InlineData("""{"a":1,"b":[1,]}"""), InlineData("")]
    public void A_body_that_breaks_after_the_value_is_still_no_json(string body) => Assert.Equal(
        "Could not extract K: the text is not JSON",
        Read(Extractors.From(new Hashtable { ["K"] = "$.a" }), new(Encoding.UTF8.GetBytes(body), null)));

    [Fact]
    public void More_paths_than_one_pass_takes_are_all_found()
    {
        var numbers = Enumerable.Range(0, PathScan.MostPaths + 6).ToList();
        var extractors = Extractors.From(numbers.ToDictionary(number => $"K{number}", number => $"$[{number}]"));

        Read(extractors, new(Encoding.UTF8.GetBytes($"[{string.Join(',', numbers)}]"), null));

        Assert.All(numbers, number => Assert.Equal(number, bot.Bot.Context[$"K{number}"]));
    }

    public void Dispose() => bot.Dispose();

    private static string Path(Random random) =>
        "$" + string.Concat(Enumerable.Range(0, random.Pick(1, 1, 2, 3)).Select(_ => random.Pick(Steps)));

    private static string Value(Random random, int depth)
    {
        var items = Enumerable.Range(0, random.Next(5));
        return random.Next(depth == 0 ? 1 : 5) switch
        {
            0 => random.Pick(Scalars),
            1 => $"[{string.Join(", ", items.Select(_ => Value(random, depth - 1)))} ]",
            _ => $"{{{string.Join(',', items.Select(_ => $"\"{random.Pick(Names)}\" :{Value(random, depth - 1)}"))}}}",
        };
    }

    private string Read(Extractors extractors, ExtractionSource source) => extractors.Apply(bot.Bot, source).Cause
        ?? JsonTemplate.Serialize(Enumerable.Range(0, 4).Select(key => bot.Bot.Context[$"K{key}"]).ToArray(), bot.Bot);
}
