using BotArmy.Engine.Metrics;

namespace BotArmy.Engine.Verdicts;

/// <summary>What a verdict is made from.</summary>
/// <param name="Judged">What was measured after the warm-up, or in one interval.</param>
/// <param name="Seconds">How much of that period the load was being made.</param>
public sealed record Evidence(Measurements Judged, IReadOnlyList<RecordedTree> Trees, double Seconds)
{
    /// <summary>With the warm-up, -Setup and -Teardown.</summary>
    public Measurements Totals { get; init; } = Judged;

    /// <summary>Only a run that has ended can have fallen short.</summary>
    public bool IsComplete { get; init; }

    public bool EndedInWarmUp { get; init; }
}
