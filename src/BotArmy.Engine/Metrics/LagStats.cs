namespace BotArmy.Engine.Metrics;

/// <summary>How much of the bots' time went to waiting for workers that were blocked, over some period.</summary>
/// <param name="BotSeconds">The time that each bot was alive, added up.</param>
/// <param name="WaitSeconds">The part of it that they waited.</param>
/// <param name="BlockedSeconds">For how long any bot waited so.</param>
public readonly record struct LagStats(double BotSeconds, double WaitSeconds, double BlockedSeconds)
{
    /// <summary>Null if no bot was alive, or the result is from a release that did not measure this.</summary>
    public double? Percent => BotSeconds > 0 ? Math.Min(100, 100 * WaitSeconds / BotSeconds) : null;

    public static LagStats operator +(LagStats left, LagStats right) => new(
        left.BotSeconds + right.BotSeconds,
        left.WaitSeconds + right.WaitSeconds,
        left.BlockedSeconds + right.BlockedSeconds);
}
