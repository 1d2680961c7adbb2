using BotArmy.Plugins;
using BotArmy.Tests;
using CsCheck;

namespace BotArmy.Core.Tests.Time;

public class DurationsTests
{
    [Theory]
    [InlineData("500ms", 0.5)]
    [InlineData(" 1H 30m ", 5400)]
    [InlineData("1.5s", 1.5)]
    [InlineData("30", 30)]
    [InlineData(30, 30)]
    [InlineData(0.25, 0.25)]
    [InlineData("00:01:30", 90)]
    [InlineData("2d", 172_800)]
    public void A_duration_is_read_in_every_form(object given, double seconds) =>
        Assert.Equal(seconds, Durations.From(given).TotalSeconds);

    [Theory]
    [InlineData("")]
    [InlineData("soon")]
    [InlineData("1,5s")]
    [InlineData("1:30")]
    [InlineData("-1")]
    [InlineData("NaN")]
    [InlineData("366d")]
    [InlineData(null)]
    public void Anything_else_is_refused(object? given) =>
        Assert.Equal(ErrorId.InvalidDuration, Assert.Throws<BotArmyException>(() => Durations.From(given)).Id);

    [Fact]
    public void What_is_written_reads_back_the_same() => Gen.Long[0, TimeSpan.TicksPerDay * 30].Select(TimeSpan.FromTicks)
        .Sample(span => Durations.Parse(Durations.Format(span)) == span, seed: "0000000000a1", iter: 500, threads: 1);

    [Fact]
    public void Any_text_gives_a_value_or_a_clear_error() => Fuzz.Text(
        ["1", "0", "99999999999", ".", ":", "-", "e", "ms", "s", "m", "h", "d", " ", "∞", "٣"], text => Durations.Parse(text));
}
