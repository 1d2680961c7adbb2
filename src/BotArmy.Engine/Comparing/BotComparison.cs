using BotArmy.Engine.Comparing;
using BotArmy.Engine.Metrics;

namespace BotArmy;

/// <summary>How a run did against a baseline, step by step.</summary>
public sealed class BotComparison
{
    // What makes the run worse, apart from the judged rows.
    private readonly List<string> breakdowns;

    internal BotComparison(BotResult baseline, BotResult current, Tolerance tolerance)
    {
        Baseline = baseline;
        Current = current;
        Tolerance = tolerance.Percent;
        var before = new JudgedSteps(baseline);
        var after = new JudgedSteps(current);
        Steps = [.. after.Keys.Where(before.Has).Select(key => Compare(run => run.Step(key)))];
        Added = [.. after.Keys.Where(key => !before.Has(key)).Select(key => key.Name)];
        Removed = [.. before.Keys.Where(key => !after.Has(key)).Select(key => key.Name)];
        Requests = Compare(run => run.Total("Requests", BotStepKind.Request));
        Iteration = Compare(run => run.Total(StepKey.IterationName, BotStepKind.Iteration));

        // Totals over different steps are totals of different work, whose times may well differ. More failures may not:
        // a step often goes because the one before it fails.
        var isSameWork = Added.Count + Removed.Count == 0;
        Judged = isSameWork ? [.. Steps, Requests, Iteration] : Steps;
        breakdowns = isSameWork ? [] :
        [
            .. new[] { Requests, Iteration }.Where(total => total.FailureRise is not null)
                .Select(total => $"{total.Name}: {total.FailureRise}"),
        ];
        if (baseline.Passed && !current.Passed && Iteration is { Baseline.Succeeded: > 0, Current.Succeeded: 0 })
        {
            breakdowns.Add("No pass succeeded, and the run failed where its baseline passed");
        }

        Verdict = breakdowns.Count > 0 ? BotChange.Worse : Judged.Select(step => step.Verdict).DefaultIfEmpty().Max();

        BotStepComparison Compare(Func<JudgedSteps, BotStep> row) => new(row(before), row(after), tolerance);
    }

    /// <summary>Worse if any step is, or if no pass succeeds any more; otherwise Better if any step is.</summary>
    public BotChange Verdict { get; }

    /// <summary>The changes behind a verdict of Better or Worse.</summary>
    public ReadOnlyCollection<string> Reasons => field ??=
    [
        .. Judged.Where(step => Verdict != BotChange.Same && step.Verdict == Verdict).Select(step => step.ToString()),
        .. breakdowns,
    ];

    /// <summary>The steps and timings that both runs have, in the order of the current one.</summary>
    public ReadOnlyCollection<BotStepComparison> Steps { get; }

    /// <summary>All requests together. If steps came or went, only a rise of its failures counts.</summary>
    public BotStepComparison Requests { get; }

    /// <summary>Whole passes. If steps came or went, only a rise of its failures counts.</summary>
    public BotStepComparison Iteration { get; }

    /// <summary>The names of the steps that only the current run has.</summary>
    public ReadOnlyCollection<string> Added { get; }

    /// <summary>The names of the steps that only the baseline has.</summary>
    public ReadOnlyCollection<string> Removed { get; }

    /// <summary>What weakens the verdict.</summary>
    public ReadOnlyCollection<string> Warnings => field ??=
    [
        .. Judged.All(step => step.TooFewSamples)
            ? [$"Too few samples: no step has {BotStepComparison.FewestSamples} in both runs, "
                + "so no times were compared."]
            : Array.Empty<string>(),
        .. new[] { (Role: "baseline", Run: Baseline), (Role: "current run", Run: Current) }
            .Where(each => each.Run.Bottlenecks.Count > 0)
            .Select(each => $"The generator was the bottleneck in the {each.Role}, whose times are partly its own."),
    ];

    /// <summary>In percent.</summary>
    public double Tolerance { get; }

    public BotResult Baseline { get; }

    public BotResult Current { get; }

    private IReadOnlyList<BotStepComparison> Judged { get; }

    /// <summary>The summary that the console shows, as plain text of 80 columns.</summary>
    public string GetSummary() => ComparisonSummary.Write(this);

    public override string ToString() => Verdict.ToString();
}
