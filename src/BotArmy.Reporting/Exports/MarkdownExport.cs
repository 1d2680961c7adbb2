using BotArmy.Engine.Results;
using static BotArmy.Core.Text.Figures;

namespace BotArmy.Reporting.Exports;

/// <summary>
/// A summary for a CI job's page or a pull request. Whatever users wrote stands in code spans, where it is inert.
/// </summary>
internal static class MarkdownExport
{
    private const int MostRows = 100;
    private const int MostErrors = 10;

    public static string Write(BotResult result, BotComparison? comparison) => string.Join(
        "\n\n",
        new[]
        {
            [$"## {Headline(result)}: {Code(result.Name)}"],
            [$"{Count(result.BotsStarted, "bot")}, {Elapsed(result.Duration)}, seed {result.Seed}. {Coverage(result)}"],
            result.Reasons.Select(reason => $"- {Code(reason)}"),
            result.Warnings.Select(warning => $"> **Warning:** {Code(warning)}  "),
            Table("Threshold | Verdict | Measured", "---|---|---", [.. result.Thresholds.Select(Row)]),
            Steps(result),
            Phases(result),
            Table("Metric | Kind | Value | Count", "---|---|--:|--:", [.. result.Metrics.Select(Row)]),
            Table("Error | Step | Count | Replay", "---|---|--:|---", [.. result.Errors.Select(Row)], MostErrors),
        }.Concat(comparison is null ? [] : Comparison(comparison))
            .Select(lines => string.Join('\n', lines))
            .Where(section => section.Length > 0)) + "\n";

    private static string Headline(BotResult result) =>
        !result.IsComplete ? $"⏳ Incomplete, {(result.Passed ? "passing" : "failing")} so far"
        : result.Passed ? "✅ Passed" : "❌ Failed";

    private static string Coverage(BotResult result) =>
        $"{result.Coverage.Reached} of {result.Coverage.Total} nodes reached.";

    private static IEnumerable<string> Steps(BotResult result) => Table(
        "Step | Count | Failed | Rate/s | P50 | P95 | P99 | Max",
        "---|--:|--:|--:|--:|--:|--:|--:",
        [
            .. new[] { result.Requests, result.Iteration }.Where(total => total.Count > 0)
                .Select(total => Row($"**{total.Name}**", total)),
            .. result.Steps.Select(step => Row(Cell(step.Name), step)),
        ]);

    private static IEnumerable<string> Phases(BotResult result) => Table(
        "Request | Connect P95 | TLS P95 | First byte P95 | Download P95 | Statuses | Sent | Received",
        "---|--:|--:|--:|--:|---|--:|--:",
        [
            .. from step in result.Steps
               where step.AllPhases.Count > 0
               let times = step.AllPhases.Skip(1).Select(phase => phase.Count > 0 ? Milliseconds(phase.P95) : "")
               select $"{Cell(step.Name)} | {string.Join(" | ", times)} | {step.StatusText} | "
                   + $"{Number(step.BytesSent)} B | {Number(step.BytesReceived)} B",
        ]);

    private static IEnumerable<string>[] Comparison(BotComparison comparison) =>
    [
        [$"### Against the baseline: {comparison.Verdict}"],
        Table(
            "Step | Verdict | P95 before | P95 now | Why",
            "---|---|--:|--:|---",
            [.. comparison.Steps.OrderByDescending(step => step.Verdict).Select(Row)]),
        [
            .. comparison.Added.Take(MostRows).Select(name => $"- Added: {Code(name)}"),
            .. comparison.Removed.Take(MostRows).Select(name => $"- Removed: {Code(name)}"),
            .. comparison.Warnings.Select(warning => $"- {warning}"),
        ],
    ];

    private static string Row(BotThresholdResult threshold) =>
        $"{Cell(threshold.Expression)} | {(threshold.Passed ? "passed" : "**failed**")} | {Cell(threshold.Message)}";

    private static string Row(string name, BotStep step) =>
        $"{name} | {Number(step.Count)} | {Number(step.Failed + step.Errors)} | {Number(step.Rate)} | "
        + string.Join(" | ", new[] { step.P50, step.P95, step.P99, step.Max }.Select(Milliseconds));

    private static string Row(BotMetric metric) =>
        $"{Cell(metric.Name)} | {metric.Kind} | "
        + (metric.Kind == BotStepKind.Timing ? Milliseconds(metric.Value) : Number(metric.Value))
        + $" | {Number(metric.Count)}";

    private static string Row(BotError error) =>
        $"{Cell(error.Message)} | {Cell(error.Step)} | {Number(error.Count)} "
        + $"{(error.Outcome == BtOutcome.Error ? "died" : "failed")} | {Cell(error.Replay ?? "")}";

    private static string Row(BotStepComparison step) =>
        $"{Cell(step.Name)} | {(step.Verdict == BotChange.Same ? "Same" : $"**{step.Verdict}**")} | "
        + $"{Milliseconds(step.Baseline.P95)} | {Milliseconds(step.Current.P95)} | {step.Reason}";

    private static IEnumerable<string> Table(string head, string alignment, string[] rows, int most = MostRows) =>
        rows.Length == 0 ? [] :
        [
            $"| {head} |",
            $"|{alignment}|",
            .. rows.Take(most).Select(row => $"| {row} |"),
            .. rows.Length > most ? ["", $"... and {rows.Length - most} more."] : Array.Empty<string>(),
        ];

    /// <summary>
    /// A bar ends a cell even inside a code span. To some parsers it does so after an even run of backslashes too.
    /// </summary>
    private static string Cell(string text) => Regex.Replace(Code(text), @"(\\*)\|", @"$1$1\|");

    private static string Code(string text)
    {
        var line = string.Concat(text.ReplaceLineEndings(" ").Select(letter => char.IsControl(letter) ? ' ' : letter))
            .Trim();
        var longestRun = Regex.Matches(line, "`+").Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', longestRun + 1);
        var pad = longestRun > 0 ? " " : "";
        return line.Length == 0 ? "" : fence + pad + line + pad + fence;
    }
}
