using BotArmy.Core.Text;
using BotArmy.Engine.Comparing;

namespace BotArmy;

/// <summary>How one step changed between two runs. Its figures leave out the runs' warm-ups.</summary>
public sealed class BotStepComparison
{
    internal const int FewestSamples = 20;

    internal BotStepComparison(BotStep baseline, BotStep current, Tolerance tolerance)
    {
        Baseline = baseline;
        Current = current;

        // The test of failures holds for any number of samples: ten of ten that fail are no chance.
        var failures = current.Count > 0 && baseline.Count > 0
            ? FigureChange.OfFailures(baseline, current, tolerance)
            : null;
        FailureRise = failures is { Change: BotChange.Worse } ? failures.Text : null;
        if (TooFewSamples)
        {
            Verdict = failures?.Change ?? BotChange.Same;
            Reason = Verdict != BotChange.Same ? failures!.Text
                : $"too few samples: {Figures.Number(baseline.Count)} and {Figures.Number(current.Count)}, "
                    + $"where each run needs {FewestSamples}";
            return;
        }

        var findings = new[]
        {
            failures,
            FigureChange.OfTime(baseline, current, 50, tolerance),
            FigureChange.OfTime(baseline, current, 95, tolerance),
        }.OfType<FigureChange>().ToList();
        Verdict = findings.Select(finding => finding.Change).DefaultIfEmpty().Max();
        Reason = string.Join(", ", findings.Where(finding => finding.Change == Verdict).Select(finding => finding.Text))
            + (Verdict == BotChange.Same && findings.Count > 0 ? ", which is within sampling noise" : "");
    }

    public string Name => Current.Name;

    public BotStepKind Kind => Current.Kind;

    /// <summary>
    /// Worse if the p50, the p95 or the failures got worse; otherwise Better if any of them got better.
    /// </summary>
    public BotChange Verdict { get; }

    /// <summary>What moved, or why no change is called. Empty if all stayed within the tolerance.</summary>
    public string Reason { get; }

    /// <summary>One of the runs has under 20 samples of the step, so only its failures are compared.</summary>
    public bool TooFewSamples => Math.Min(Baseline.Count, Current.Count) < FewestSamples;

    /// <summary>The change of the median, in percent of the baseline's. Null if there is nothing to compare.</summary>
    public double? P50Change => Change(Baseline.P50, Current.P50);

    public double? P95Change => Change(Baseline.P95, Current.P95);

    /// <summary>It has no part in the verdict.</summary>
    public double? P99Change => Change(Baseline.P99, Current.P99);

    /// <summary>It has no part in the verdict, since it follows the load that was asked for.</summary>
    public double? RateChange => Change(Baseline.Rate, Current.Rate);

    /// <summary>The change of the share that failed or died, in percentage points.</summary>
    public double FailureChange => Current.FailurePercent - Baseline.FailurePercent;

    public BotStep Baseline { get; }

    public BotStep Current { get; }

    /// <summary>How the failures got worse, or null if they did not.</summary>
    internal string? FailureRise { get; }

    public override string ToString() => $"{Name}: {(Reason.Length > 0 ? Reason : "no change")}";

    private double? Change(double before, double after) =>
        before > 0 && Current.Count > 0 ? 100 * (after - before) / before : null;
}
