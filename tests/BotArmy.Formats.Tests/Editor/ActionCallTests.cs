using System.Collections;
using BotArmy.Formats.Editor;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Formats.Tests.Editor;

public class ActionCallTests
{
    private static readonly TreeProperties Known =
        new(new Dictionary<string, object?> { ["n"] = 3, ["s"] = "\") {{n}}" });

    [Theory]
    [InlineData("A.b()", "A.b()")]
    [InlineData(" Log-In ( 1 , ) weight=<weight> (note)", "Log-In(1)")]
    [InlineData("ok?(1_000, -0xFF, 0b11, 0o17, 2.5e3)", "ok?(1000, -255, 3, 15, 2500.0)")]
    [InlineData("f(99999999999999999999)", "f(99999999999999999999)")]
    [InlineData(
        "f(:ok, :\"a b\", 'chars', My.Module, nil, true)", "f(\"ok\", \"a b\", \"chars\", \"My.Module\", nil, true)")]
    [InlineData("f([], [1, [2]], {{1, 2}, 3})", "f([], [1, [2]], [[1, 2], 3])")]
    [InlineData(
        "f([a: 1, \"b c\": 2], %{1 => :x, k: nil})", "f(%{\"a\" => 1, \"b c\" => 2}, %{1 => \"x\", \"k\" => nil})")]
    [InlineData("f(1, name: false)", "f(1, %{\"name\" => false})")]
    public void ReadsLiterals(string title, string expected) =>
        Assert.Equal(expected, ActionCall.Parse(title, Known).ToString());

    [Theory]
    [InlineData("""f("a\n\"\x41\u00e9\u{1F600}")""", "a\n\"Aé😀")]
    [InlineData("""f("#{System.halt()} $(exit)")""", "#{System.halt()} $(exit)")]
    [InlineData("f({{n}})", 3)]
    [InlineData("f({{s}})", "\") {{n}}")]
    [InlineData("""f("{{n}} {\{n}}")""", "3 {{n}}")]
    public void KeepsTextAsTextAndPropertiesAsValues(string title, object expected) =>
        Assert.Equal(expected, Assert.Single(ActionCall.Parse(title, Known).Arguments));

    [Theory]
    [InlineData("f(1 + 1)", "character 5")]
    [InlineData("f(System.halt())", "character 9")]
    [InlineData("f(user)", "a value")]
    [InlineData("f(\"open)", "a closing")]
    [InlineData("f(a: 1, 2)", "keywords come last")]
    [InlineData("f(a: 1, A: 2)", "twice")]
    [InlineData("f({{missing}})", "{{missing}} has no value")]
    [InlineData("f", "not a call")]
    public void RefusesWhatIsNoLiteral(string title, string message) =>
        Assert.Contains(message, Assert.Throws<BotArmyException>(() => ActionCall.Parse(title, Known)).Message);

    [Fact]
    public void RefusesNestingThatWouldOverflowTheStack() => Assert.Equal(
        ErrorId.LimitExceeded,
        Assert.Throws<BotArmyException>(() => ActionCall.Parse("f(" + new string('[', 100_000), Known)).Id);

    [Fact]
    public void SurvivesJumbledTitles()
    {
        string[] tokens =
        [
            "[", "]", "{", "}", "%{", "=>", ",", " ", "\"", "'", "\\", ":", "a:", "1", "-", ".5", "e999", "0x", "_",
            "nil", "A", "{{n}}", "{{", ")", "\\u{", "\\uD800", "\0",
        ];
        Fuzz.Text(tokens, text => ActionCall.Parse($"f({text})", Known));
        Fuzz.Text(tokens, text => ActionCall.Parse($"f(\"{text}\")", Known));
        Fuzz.Text(tokens, text => ActionCall.Parse($"f({text}", Known));
    }

    [Fact]
    public void ReadsBackWhatItWrites()
    {
        var random = new Random(1);
        for (var round = 0; round < 2000; round++)
        {
            var call = new ActionCall("A.b", [Value(random, 0), Value(random, 0)]);
            var read = ActionCall.Parse(call.ToString(), Known);
            Assert.Equal(call.Arguments, read.Arguments);
        }
    }

    private static object? Value(Random random, int depth) => random.Next(depth < 3 ? 7 : 5) switch
    {
        0 => null,
        1 => random.Next(-1000, 1000),
        2 => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)),
        3 or 4 => string.Concat(
            random.GetItems(["{", "}", "n", "{{n}}", "#", "\"", "\\", ")", "\n", "\t", "é"], random.Next(6))),
        5 => Enumerable.Range(0, random.Next(3)).Select(_ => Value(random, depth + 1)).ToArray(),
        _ => new Hashtable { ["key"] = Value(random, depth + 1) },
    };
}
