using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Sharing;
using BotArmy.Core.Text;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;

namespace BotArmy.Cluster.Parts;

/// <summary>Turns a generator's measurements into reports, also while nobody takes them. One caller at a time.</summary>
internal sealed class Reporter(LoadGenerator generator, ArmySync sync, SharedLink shared, TimeSpan warmUp)
{
    private TimeSpan? start;
    private TimeSpan due;
    private double stalledSeconds;
    private bool isLoading;

    public TimeSpan UntilDue => due - Now;

    private TimeSpan Now => generator.Run.Clock.Now - (start ?? TimeSpan.Zero);

    /// <returns>The start of the load, on the run's clock.</returns>
    public TimeSpan BeginLoad()
    {
        Send(null);
        start = generator.Run.Clock.Now - sync.Elapsed;
        due = Report.TickAfter(Now, warmUp);
        isLoading = true;
        return start.Value;
    }

    public void EndLoad()
    {
        Send(Now);
        isLoading = false;
    }

    public void NoteStall(TimeSpan length, Uri server)
    {
        if (isLoading && generator.EndedAt is null)
        {
            stalledSeconds += generator.Load.IsOpen ? 0 : generator.BotCount * length.TotalSeconds;
            generator.Run.Warn($"The server {server} stood still for {Figures.Number(length.TotalSeconds)} s, "
                + $"until {Figures.Elapsed(Now)} into the run.");
        }
    }

    public void SendIfDue()
    {
        if (Now is var now && now >= due)
        {
            while (Report.TickAfter(due, warmUp) is var next && next <= now)
            {
                due = next;
            }

            Send(isLoading ? due : null);
            due = Report.TickAfter(due, warmUp);
        }
    }

    /// <param name="failure">Why the server has given the army up, if it has.</param>
    public void Send(TimeSpan? at, string? failure = null)
    {
        var measured = generator.Drain();
        var waited = shared.TakeWaited().TotalSeconds;
        measured.Lag += new LagStats(0, 0, 0, at is null ? 0 : Math.Max(stalledSeconds, waited));
        measured.ClusterFailures.UnionWith(failure is null ? [] : [failure]);
        stalledSeconds = 0;
        sync.Add(new(0, at, measured, generator.Run.Output.Take(), generator.BotCount, generator.EndedAt - start));
    }
}
