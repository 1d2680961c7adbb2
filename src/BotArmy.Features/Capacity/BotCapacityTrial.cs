using BotArmy.Core.Text;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Features.Capacity;

namespace BotArmy;

/// <summary>One run of a search for capacity, at one load.</summary>
public sealed class BotCapacityTrial : ITrial
{
    private readonly BotLoadKind kind;

    internal BotCapacityTrial(BotLoadKind kind, double load, BotResult result)
    {
        this.kind = kind;
        Load = load;
        Result = result;
    }

    /// <summary>The rate or the count.</summary>
    public double Load { get; }

    /// <summary>The run passed, and after its warm-up no arrival was dropped.</summary>
    public bool Passed => Reasons.Count == 0;

    /// <summary>Why the trial did not pass.</summary>
    public ReadOnlyCollection<string> Reasons => field ??= [.. Result.Reasons, .. Dropped];

    /// <summary>The generator was a bottleneck, or -MaxBots alone failed the trial.</summary>
    public bool GeneratorGaveOut => GeneratorTrouble.Count > 0;

    public BotResult Result { get; }

    internal IReadOnlyList<string> GeneratorTrouble =>
        [.. Result.Bottlenecks, .. BrokenLagThresholds, .. Result.Passed ? Dropped : []];

    internal string LoadText => Describe(kind, Load);

    internal string Why => string.Join("; ", Reasons);

    // Lag is the generator's own delay, however little of it a threshold allows.
    private IEnumerable<string> BrokenLagThresholds => Result.Thresholds
        .Where(result => !result.Passed && ThresholdParser.ParseAll([result.Expression])[0].Metric == Metric.Lag)
        .Select(result => result.ToString());

    private string[] Dropped => Result.Record.Judged.Dropped is > 0 and var dropped
        ? [$"{Figures.Count(dropped, "arrival")} found no room under -MaxBots"]
        : [];

    public override string ToString() => $"{LoadText}: {(Passed ? "passed" : $"failed ({Why})")}";

    internal static string Describe(BotLoadKind kind, double load) =>
        kind == BotLoadKind.Count ? Figures.Count((long)load, "bot") : $"{Figures.Number(load)}/s";
}
