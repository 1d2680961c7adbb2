using System.Collections;
using BotArmy.Engine.Bots;
using BotArmy.Plugins;
using BotArmy.Tests;
using CsCheck;

namespace BotArmy.Core.Tests.Templates;

public class TemplateTests
{
    private readonly Bot bot;

    public TemplateTests()
    {
        var run = new Run(TestRunner.Plan(Probe.Always("a")), TimeProvider.System);
        bot = new Bot(run, run.Trees[0], 4);
        bot.Context["Price"] = 1.5;
        bot.Context["Trap"] = "{{Id}}";
        bot.Context["first.name"] = "Ann";
        bot.Context["User"] = new Hashtable { ["Tags"] = new[] { "x", "y" } };
    }

    [Theory]
    [InlineData("bot{{id}} {{ Price }}", "bot4 1.5")]
    [InlineData("{{user.tags.1}} {{first.name}}", "y Ann")]
    [InlineData("""{"a":{"b":{{Id}}}}""", """{"a":{"b":4}}""")]
    [InlineData("{{Trap}} {{!}}Id}} {{}}", "{{Id}} {{Id}} {{}}")]
    public void Placeholders_take_context_values_and_the_rest_stays_text(string text, string expected) =>
        Assert.Equal(expected, new Template(text).Expand(bot));

    [Theory]
    [InlineData("{{Token}}", "'Token'")]
    [InlineData("{{User.Age}}", "'User' has no 'Age'")]
    public void A_missing_name_is_an_error_that_names_it(string text, string expected) => Assert.Contains(
        expected, Assert.Throws<BotArmyException>(() => new Template(text).Expand(bot)).Message, StringComparison.Ordinal);

    [Fact]
    public void Escaped_text_expands_to_itself() => Gen.String[Gen.Char["{}!Id ."], 0, 16]
        .Sample(text => new Template(Template.Escape(text)).Expand(bot) == text, seed: "0000000000a1", iter: 3000, threads: 1);

    [Fact]
    public void Any_text_gives_a_value_or_a_clear_error() => Fuzz.Text(
        ["{{", "}}", "{", "!", ".", "User", "Tree", "Children", "Item", "Chars", "Trap", "0", " ", "\n"],
        text => new Template("{{" + text + "}}").Expand(bot));
}
