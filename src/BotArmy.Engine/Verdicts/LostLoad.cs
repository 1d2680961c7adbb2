using BotArmy.Core.Text;
using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>The default rule that a cluster must make the load that was planned, and its words.</summary>
internal static class LostLoad
{
    private const int MostPercent = 1;

    /// <summary>Time is counted in milliseconds.</summary>
    public static IEnumerable<Fault> Faults(Measurements measured)
    {
        if (measured.LostArrivals is > 0 and var lost)
        {
            var planned = measured.BotsStarted.Values.Sum() + measured.Dropped;
            var words = $"The cluster did not make {Figures.Percent(lost, planned)} of the arrivals "
                + $"({Figures.Number(lost)} of {Figures.Number(planned)})";
            yield return new(FaultKind.LostArrivals, words, lost) { Runs = planned };
        }

        if (measured.Lag is { ClusterSeconds: > 0 and var seconds } lag)
        {
            var words = $"{Figures.Percent(Math.Min(seconds, lag.BotSeconds), lag.BotSeconds)} of the bots' time "
                + $"({Figures.Number(seconds)} bot-seconds) was lost with a server or spent waiting for the cluster";
            yield return new(FaultKind.LostTime, words, (long)(seconds * 1e3)) { Runs = (long)(lag.BotSeconds * 1e3) };
        }
    }

    public static IEnumerable<string> Broken(IEnumerable<Fault> faults) =>
        from fault in faults
        where fault.Count * 100.0 > MostPercent * fault.Runs
        select $"{fault.Subject}; the limit is {MostPercent}%, unless a threshold on "
            + $"{(fault.Kind == FaultKind.LostTime ? "lag" : "dropped")} sets another";
}
