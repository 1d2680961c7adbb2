using BotArmy.Engine.Load;
using CsCheck;
using static BotArmy.Tests.TestRunner;

namespace BotArmy.Engine.Tests.Load;

public class LoadProfileTests
{
    private static readonly LoadProfile Hill = new(0, [new(Seconds(10), 100), new(Seconds(5), 100), new(Seconds(10), 0)]);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2.5, 25)]
    [InlineData(12, 100)]
    [InlineData(24, 10)]
    [InlineData(99, 0)]
    public void Stages_ramp_up_hold_and_ramp_down(double seconds, double level) =>
        Assert.Equal(level, Hill.LevelAt(Seconds(seconds)), precision: 9);

    [Fact]
    public void Arrivals_follow_the_area_under_the_rate()
    {
        int Before(double seconds) => Enumerable.Range(0, 9999).Count(arrival => Hill.DueAfter(arrival) < Seconds(seconds));
        Assert.Equal((125, 500, 1000, 1500), (Before(5), Before(10), Before(15), Before(25)));
    }

    [Fact]
    public void A_steady_rate_has_not_drifted_after_a_day() =>
        Assert.Equal(TimeSpan.FromDays(1), new LoadProfile(7, []).DueAfter(7 * 86_400));

    [Fact]
    public void A_mix_is_exact_after_every_whole_round() => Gen.Int[0, 9].Array[2, 5].Where(weights => weights.Sum() > 0).Sample(
        weights =>
        {
            var mix = new TreeMix([.. weights.Select(weight => (double)weight)]);
            var dealt = Enumerable.Range(0, weights.Sum() * 3).Select(_ => mix.Next()).ToList();
            Assert.Equal(weights.Select(weight => weight * 3), weights.Select((_, tree) => dealt.Count(next => next == tree)));
        },
        seed: "0000000000a1",
        threads: 1);
}
