namespace BotArmy.Engine.Results;

/// <summary>A run's time series. When it is full, neighbours are joined, so a day takes no more room than six minutes.</summary>
internal sealed class Timeline
{
    public const int MostPoints = 360;

    private List<TimelinePoint> points = [];
    private int intervalsPerPoint = 1;
    private int intervalsInLast = 1;

    public IReadOnlyList<TimelinePoint> Points => points;

    /// <param name="join">The interval is too short to stand alone: its rates would be noise.</param>
    public void Add(TimelinePoint interval, bool join = false)
    {
        if (points.Count > 0 && (join || intervalsInLast < intervalsPerPoint))
        {
            points[^1] = points[^1].Join(interval);
            intervalsInLast++;
            return;
        }

        if (points.Count == MostPoints)
        {
            points = [.. points.Chunk(2).Select(pair => pair[0].Join(pair[1]))];
            intervalsPerPoint *= 2;
        }

        points.Add(interval);
        intervalsInLast = 1;
    }
}
