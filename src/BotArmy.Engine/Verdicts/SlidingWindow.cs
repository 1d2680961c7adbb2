namespace BotArmy.Engine.Verdicts;

/// <summary>Follows a threshold with 'over' through a run, an interval at a time, and keeps its worst window.</summary>
internal sealed class SlidingWindow(Threshold threshold)
{
    // Ticks come a little early or late; a window of whole intervals must not grow by one for that.
    private static readonly TimeSpan Slack = TimeSpan.FromMilliseconds(250);

    private readonly Queue<(TimeSpan Start, ThresholdData Data)> intervals = new();

    /// <summary>Null until a whole window has had something to say.</summary>
    public (Reading Reading, TimeSpan Start, TimeSpan End)? Worst { get; private set; }

    public void Add(TimeSpan start, TimeSpan end, ThresholdData data)
    {
        var length = threshold.Window!.Value - Slack;
        intervals.Enqueue((start, data));
        while (intervals.Count > 1 && end - intervals.ElementAt(1).Start >= length)
        {
            intervals.Dequeue();
        }

        start = intervals.Peek().Start;
        var window = ThresholdData.Sum([.. intervals.Select(interval => interval.Data)]);

        // Counts fall away while the last bots finish, which says nothing about the target.
        var isWindingDown = threshold.Metric is Metric.Count or Metric.Rate
            && window.Seconds < (end - start - Slack).TotalSeconds;
        if (end - start >= length && !isWindingDown && threshold.Read(window) is { } reading
            && (Worst is not { } worst || threshold.IsWorse(reading, worst.Reading)))
        {
            Worst = (reading, start, end);
        }
    }
}
