using BotArmy.Engine.Metrics;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Engine.Results;

/// <summary>All that is known of a run, as plain data that never changes. A <see cref="BotResult"/> is a view of it.</summary>
public sealed record RunRecord
{
    public required string Name { get; init; }

    public required long Seed { get; init; }

    public required DateTimeOffset StartTime { get; init; }

    /// <summary>From the start of the load until the last bot ended.</summary>
    public required TimeSpan Duration { get; init; }

    /// <summary>How long the load was being made: the duration less the last bots' finishing. Rates are over this.</summary>
    public required TimeSpan LoadTime { get; init; }

    public required TimeSpan WarmUp { get; init; }

    public required bool IsComplete { get; init; }

    /// <summary>What made -AbortOnFail stop the run, if it did.</summary>
    public string? AbortedFor { get; init; }

    public required IReadOnlyList<RecordedTree> Trees { get; init; }

    public required Measurements Totals { get; init; }

    /// <summary>What came after the warm-up. With no warm-up, it is the same object as <see cref="Totals"/>.</summary>
    public required Measurements Judged { get; init; }

    public required IReadOnlyList<TimelinePoint> Timeline { get; init; }

    public Verdict Verdict { get; init; } = new([], []);

    public TimeSpan JudgedTime => LoadTime > WarmUp ? LoadTime - WarmUp : TimeSpan.Zero;

    public Evidence Evidence => new(Judged, Trees, JudgedTime.TotalSeconds)
    {
        Totals = Totals,
        IsComplete = IsComplete,
        EndedInWarmUp = WarmUp > TimeSpan.Zero && LoadTime <= WarmUp,
    };
}
