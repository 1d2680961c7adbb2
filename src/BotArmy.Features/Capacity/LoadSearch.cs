namespace BotArmy.Features.Capacity;

/// <summary>
/// Which load to try next: it doubles until a trial fails, and then halves the gap. It runs nothing itself.
/// </summary>
/// <param name="Precision">
/// In percent: the search ends when the lowest failure is this near to the highest pass.
/// </param>
public sealed record LoadSearch(BotLoadKind Kind, double Start, double Maximum, double Precision)
{
    /// <returns>Null when the search is over.</returns>
    public double? Next(IReadOnlyList<ITrial> trials)
    {
        // The first trial also pays for a cold generator and a cold target, so its failure must be seen twice.
        if (trials is [] or [{ Passed: false }])
        {
            return Start;
        }

        if (HighestPass(trials) is not { } pass)
        {
            return null;
        }

        if (LowestFailure(trials) is not { } failure)
        {
            return pass.Load < Maximum && !pass.GeneratorGaveOut ? Math.Min(2 * pass.Load, Maximum) : null;
        }

        var middle = Round((pass.Load + failure.Load) / 2);
        return failure.Load > pass.Load * (1 + (Precision / 100)) && middle > pass.Load && middle < failure.Load
            ? middle
            : null;
    }

    public string Describe(double load) => BotCapacityTrial.Describe(Kind, load);

    public BotCapacityTrial Judge(double load, BotResult result) => new(Kind, load, result);

    public BotCapacity Conclude(IReadOnlyList<BotCapacityTrial> trials) => new(Kind, trials);

    internal static T? HighestPass<T>(IEnumerable<T> trials)
        where T : ITrial => trials.Where(trial => trial.Passed).MaxBy(trial => trial.Load);

    /// <summary>The last trial of the lowest load that failed and never passed.</summary>
    internal static T? LowestFailure<T>(IReadOnlyList<T> trials)
        where T : class, ITrial => trials
            .Where(trial => trial.Load > (HighestPass(trials)?.Load ?? 0))
            .Reverse()
            .MinBy(trial => trial.Load);

    /// <summary>What ended a search that is over.</summary>
    internal static BotCapacityLimit LimitOf(IReadOnlyList<ITrial> trials) =>
        (HighestPass(trials), LowestFailure(trials)) switch
        {
            (_, { GeneratorGaveOut: true }) or ({ GeneratorGaveOut: true }, null) => BotCapacityLimit.Generator,
            (null, _) => BotCapacityLimit.Start,
            (_, null) => BotCapacityLimit.Maximum,
            _ => BotCapacityLimit.Target,
        };

    /// <summary>A count is whole. A rate has three digits, or is whole too.</summary>
    private double Round(double load) => Kind == BotLoadKind.Count
        ? Math.Floor(load)
        : Math.Round(load, Math.Clamp(2 - (int)Math.Floor(Math.Log10(load)), 0, 15));
}
