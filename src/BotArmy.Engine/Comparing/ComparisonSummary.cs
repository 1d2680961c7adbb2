using static BotArmy.Core.Text.Figures;
using static BotArmy.Core.Text.PlainText;

namespace BotArmy.Engine.Comparing;

/// <summary>A comparison at a glance, in 80 columns: the verdict, each step, then what came and went.</summary>
internal static class ComparisonSummary
{
    private const int NameWidth = 24;
    private const int MostRows = 40;

    public static string Write(BotComparison comparison) =>
        Sections(Headline(comparison), Table(comparison), Notes(comparison));

    private static IEnumerable<string> Headline(BotComparison comparison) => Wrap(
            $"{comparison.Verdict.ToString().ToUpperInvariant()}  ",
            $"{comparison.Current.Name} against its baseline, with a tolerance of {Percent(comparison.Tolerance, 100)}")
        .Concat(comparison.Reasons.Take(MostRows).SelectMany(reason => Wrap("  - ", reason)));

    private static IEnumerable<string> Table(BotComparison comparison) =>
    [
        Columns("Step", "Verdict", "P50", "Change", "P95", "Change", "Failed"),
        Rule,
        .. comparison.Steps.Take(MostRows).Select(step => Row(step.Name, step)),
        .. comparison.Steps.Count > MostRows
            ? [$"... and {comparison.Steps.Count - MostRows} more in .Steps"]
            : Array.Empty<string>(),
        .. comparison.Steps.Count > 0 ? [Rule] : Array.Empty<string>(),
        .. new[] { comparison.Requests }.Where(all => all.Current.Count > 0).Select(all => Row("All requests", all)),
        Row("Iteration", comparison.Iteration),
    ];

    private static string Row(string name, BotStepComparison step) => Columns(
        name,
        step is { TooFewSamples: true, Verdict: BotChange.Same } ? "too few" : step.Verdict.ToString(),
        Milliseconds(step.Current.P50),
        Signed(step.P50Change),
        Milliseconds(step.Current.P95),
        Signed(step.P95Change),
        Percent(step.Current.FailurePercent, 100));

    private static string Signed(double? percent) =>
        percent is { } change && Math.Round(change) + 0.0 is var whole
            ? $"{(whole > 0 ? "+" : "")}{Short(whole)}%"
            : "-";

    private static string Columns(string name, string verdict, params string[] cells) =>
        NamedRow(name, NameWidth, "  " + verdict.PadRight(8) + string.Concat(cells.Select(cell => cell.PadLeft(9))));

    private static IEnumerable<string> Notes(BotComparison comparison) =>
    [
        .. comparison.Added.Count > 0 ? Wrap("Added: ", string.Join(", ", comparison.Added)) : [],
        .. comparison.Removed.Count > 0 ? Wrap("Removed: ", string.Join(", ", comparison.Removed)) : [],
        .. comparison.Warnings.SelectMany(warning => Wrap("Warning: ", warning)),
    ];
}
