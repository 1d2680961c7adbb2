namespace BotArmy.Engine.Load;

/// <summary>The load as a pure function of elapsed time: straight lines through the stages, and level after them.</summary>
public sealed record LoadProfile(double StartLevel, IReadOnlyList<LoadStage> Stages)
{
    public TimeSpan RampTime => new(Stages.Sum(stage => stage.Duration.Ticks));

    public double Peak => Stages.Select(stage => stage.Level).Append(StartLevel).Max();

    public static LoadProfile Ramp(double level, TimeSpan rampUp) =>
        rampUp > TimeSpan.Zero ? new(0, [new(rampUp, level)]) : new(level, []);

    /// <summary>The highest level from a time on.</summary>
    public double PeakFrom(TimeSpan elapsed)
    {
        var peak = LevelAt(elapsed);
        var end = TimeSpan.Zero;
        foreach (var stage in Stages)
        {
            end += stage.Duration;
            peak = end > elapsed ? Math.Max(peak, stage.Level) : peak;
        }

        return peak;
    }

    public double LevelAt(TimeSpan elapsed)
    {
        var level = StartLevel;
        foreach (var stage in Stages)
        {
            if (elapsed < stage.Duration)
            {
                return level + ((stage.Level - level) * (elapsed / stage.Duration));
            }

            level = stage.Level;
            elapsed = elapsed - stage.Duration;
        }

        return level;
    }

    /// <summary>
    /// When an arrival is due that has so many before it. Each is worked out from the start, so rounding never adds up.
    /// </summary>
    public TimeSpan DueAfter(double arrivals)
    {
        // An arrival that falls on the end of a stage, to within rounding, belongs to the next.
        const double Rounding = 1e-9;
        var level = StartLevel;
        var start = TimeSpan.Zero;
        foreach (var stage in Stages)
        {
            var seconds = stage.Duration.TotalSeconds;
            var inStage = (level + stage.Level) / 2 * seconds;
            if (arrivals < inStage - Rounding)
            {
                // Solves level * t + slope * t^2 / 2 = arrivals, in a form that holds when the slope is 0.
                var slope = (stage.Level - level) / seconds;
                var root = level + Math.Sqrt(Math.Max(0, (level * level) + (2 * slope * arrivals)));
                return start + Seconds(arrivals > 0 ? 2 * arrivals / root : 0);
            }

            level = stage.Level;
            start = start + stage.Duration;
            arrivals = Math.Max(0, arrivals - inStage);
        }

        return level > 0 && arrivals / level < Durations.Longest.TotalSeconds
            ? start + Seconds(arrivals / level)
            : Clock.Never;
    }

    private static TimeSpan Seconds(double seconds) => new((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
}
