using BotArmy.Features.Capacity;

namespace BotArmy.Features.Tests.Capacity;

public sealed class LoadSearchTests
{
    private static readonly LoadSearch ByRate = new(BotLoadKind.Rate, Start: 10, Maximum: 10_000, Precision: 5);

    [Theory]
    [InlineData(10)]
    [InlineData(13.7)]
    [InlineData(100)]
    [InlineData(641)]
    [InlineData(9_999)]
    public void It_ends_within_its_precision_below_the_limit(double limit)
    {
        var trials = Run(ByRate, load => new(load, load <= limit));

        Assert.InRange(LoadSearch.HighestPass(trials).Load, limit / 1.05, limit);
        Assert.Equal(BotCapacityLimit.Target, LoadSearch.LimitOf(trials));
        Assert.InRange(trials.Count, 2, 16);
    }

    [Fact]
    public void With_no_precision_a_count_is_found_exactly_and_a_rate_still_ends()
    {
        var counts = Run(new(BotLoadKind.Count, 1, 1000, 0), load => new(load, load <= 37));
        var rates = Run(ByRate with { Precision = 0 }, load => new(load, load <= 37.77));

        Assert.Equal(37, LoadSearch.HighestPass(counts).Load);
        Assert.All(counts, trial => Assert.True(double.IsInteger(trial.Load)));
        Assert.Equal(37.7, LoadSearch.HighestPass(rates).Load);
    }

    [Fact]
    public void It_never_passes_the_maximum_and_says_that_it_met_it()
    {
        var trials = Run(ByRate with { Maximum = 50 }, load => new(load, true));

        Assert.Equal([10, 20, 40, 50], trials.Select(trial => trial.Load));
        Assert.Equal(BotCapacityLimit.Maximum, LoadSearch.LimitOf(trials));
    }

    [Fact]
    public void A_start_that_fails_twice_ends_the_search()
    {
        var trials = Run(ByRate, load => new(load, false));

        Assert.Equal([10, 10], trials.Select(trial => trial.Load));
        Assert.Equal(BotCapacityLimit.Start, LoadSearch.LimitOf(trials));
    }

    [Fact]
    public void A_cold_first_trial_is_forgiven()
    {
        var count = 0;

        var trials = Run(ByRate, load => new(load, count++ > 0 && load <= 80));

        Assert.Equal(80, LoadSearch.HighestPass(trials).Load);
    }

    [Theory]
    [InlineData(true, 160)]
    [InlineData(false, 100)]
    public void It_says_when_the_generator_gave_out_first(bool stillPasses, double highest)
    {
        var trials = Run(ByRate, load => new(load, load <= 100 || stillPasses, GeneratorGaveOut: load > 100));

        Assert.Equal(
            (highest, BotCapacityLimit.Generator), (LoadSearch.HighestPass(trials).Load, LoadSearch.LimitOf(trials)));
    }

    [Fact]
    public void A_generator_that_gave_out_well_above_the_limit_is_not_blamed()
    {
        var trials = Run(ByRate, load => new(load, load <= 90, GeneratorGaveOut: load > 150));

        Assert.Equal(BotCapacityLimit.Target, LoadSearch.LimitOf(trials));
    }

    private static List<Trial> Run(LoadSearch search, Func<double, Trial> target)
    {
        var trials = new List<Trial>();
        while (search.Next(trials) is { } load)
        {
            Assert.True(trials.Count < 50, "The search does not end.");
            trials.Add(target(load));
        }

        return trials;
    }

    private sealed record Trial(double Load, bool Passed, bool GeneratorGaveOut = false) : ITrial;
}
