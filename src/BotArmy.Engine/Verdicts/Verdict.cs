namespace BotArmy.Engine.Verdicts;

/// <summary>Whether a run passed, and why not.</summary>
/// <param name="Reasons">Empty if it passed.</param>
public sealed record Verdict(IReadOnlyList<BotThresholdResult> Thresholds, IReadOnlyList<string> Reasons)
{
    /// <summary>What broke no rule, and yet may not be what the user meant.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
