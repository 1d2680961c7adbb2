using BotArmy.Engine.Load;

namespace BotArmy.Cluster.Armies;

/// <summary>
/// A server keeps each report until it is asked for what came after it. So a sample is counted once, whether an answer
/// is lost or the coordinator is.
/// </summary>
internal sealed class Reports
{
    private readonly List<Report> kept = [];
    private LoadGenerator? source;
    private long lastNumber;
    private int bots;
    private TimeSpan? loadEnded;

    /// <summary>The start of the load, on the run's clock.</summary>
    public TimeSpan Start { get; set; }

    /// <summary>Names the generator to report on. Null takes its last measurements, and lets go of it.</summary>
    public void Follow(LoadGenerator? generator)
    {
        lock (kept)
        {
            Take();
            source = generator;
        }
    }

    public Report After(long number)
    {
        lock (kept)
        {
            kept.RemoveAll(report => report.Number <= number);
            Take();
            return Report.Sum(lastNumber, kept, bots, loadEnded);
        }
    }

    private void Take()
    {
        if (source is not null)
        {
            (bots, loadEnded) = (source.BotCount, source.EndedAt - Start);
            kept.Add(new Report(++lastNumber, source.Drain(), source.Run.Output.Take(), bots, loadEnded));
        }
    }
}
