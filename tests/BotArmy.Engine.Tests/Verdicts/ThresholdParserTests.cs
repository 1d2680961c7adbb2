using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Tests;

namespace BotArmy.Engine.Tests.Verdicts;

public class ThresholdParserTests
{
    [Theory]
    [InlineData("p95 < 200ms", null, 95, 200, "ms")]
    [InlineData("Log in: P99<=1s", "Log in", 99, 1000, "ms")]
    [InlineData("GET http://h:80/a?b=c: p999 < 1.5s", "GET http://h:80/a?b=c", 99.9, 1500, "ms")]
    [InlineData("p(99.99) < 00:00:02 over 30s", null, 99.99, 2000, "ms")]
    [InlineData("failures < 0.5 %", null, 0, 0.5, "%")]
    [InlineData("Checkout*: rate > 100/s", "Checkout*", 0, 100, "")]
    public void A_threshold_is_read(string text, string? step, double percent, double limit, string unit)
    {
        var threshold = ThresholdParser.ParseAll([text]).Single();
        Assert.Equal((step, percent, limit, unit), (threshold.Step, threshold.Percent, threshold.Limit, threshold.Unit));
    }

    [Theory]
    [InlineData("failurs < 1%", "'failures'")]
    [InlineData("avg < 1s", "'mean'")]
    [InlineData("p950 < 1s", "'p95'")]
    [InlineData("errors = 0", "'=='")]
    [InlineData("p95 -lt 1s", "'<'")]
    [InlineData("p95 < 200mss", "500ms")]
    [InlineData("count > 5s", "no value")]
    [InlineData("p95 < 1s over 2h", "window")]
    [InlineData("value > 1", "custom metric")]
    [InlineData("fast", "metric op value")]
    public void A_typo_is_refused_with_the_nearest_spelling(string text, string hint) => Assert.Contains(
        hint, Assert.Throws<BotArmyException>(() => ThresholdParser.ParseAll([text])).Message, StringComparison.Ordinal);

    [Fact]
    public void All_faults_are_reported_together() => Assert.Equal(
        2, Assert.Throws<BotArmyException>(() => ThresholdParser.ParseAll(["x", "p95 < 1s", "y"])).Message.Split('\n').Length);

    [Fact]
    public void Any_text_gives_a_threshold_or_a_clear_error() => Fuzz.Text(
        ["p95<", "count>", "a:", "p", "999", ".", "1", "1", "s", "%", " over ", " ", "=", "(", "-lt"],
        text => ThresholdParser.ParseAll([text]));
}
