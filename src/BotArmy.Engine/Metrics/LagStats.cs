namespace BotArmy.Engine.Metrics;

/// <summary>How much of the bots' time made no load, over some period.</summary>
/// <param name="BotSeconds">The time that each bot was alive or should have been, added up.</param>
/// <param name="WaitSeconds">The part of it that they waited for workers that were blocked.</param>
/// <param name="BlockedSeconds">For how long any bot waited so.</param>
/// <param name="ClusterSeconds">The part of it that was lost with a server, or spent waiting for the cluster.</param>
public readonly record struct LagStats(
    double BotSeconds, double WaitSeconds, double BlockedSeconds, double ClusterSeconds = 0)
{
    /// <summary>Null if no bot was alive, or the result is from a release that did not measure this.</summary>
    public double? Percent => PercentOf(WaitSeconds + ClusterSeconds);

    public static LagStats operator +(LagStats left, LagStats right) => new(
        left.BotSeconds + right.BotSeconds,
        left.WaitSeconds + right.WaitSeconds,
        left.BlockedSeconds + right.BlockedSeconds,
        left.ClusterSeconds + right.ClusterSeconds);

    public double? PercentOf(double seconds) => BotSeconds > 0 ? Math.Min(100, 100 * seconds / BotSeconds) : null;
}
