using static BotArmy.Core.Text.Figures;
using static BotArmy.Core.Text.PlainText;

namespace BotArmy.Engine.Results;

/// <summary>A result at a glance, in 80 columns: the verdict first, then the numbers, then what went wrong.</summary>
internal static class ResultSummary
{
    private const int NameWidth = 26;
    private const int MostRows = 40;
    private const int MostErrors = 5;

    /// <param name="shown">The warnings to leave out.</param>
    public static string Write(BotResult result, IReadOnlyCollection<string> shown) => Sections(
        Headline(result),
        Table(result),
        Phases(result.Requests),
        Metrics(result),
        Thresholds(result),
        Errors(result),
        Notes(result, shown));

    private static IEnumerable<string> Headline(BotResult result)
    {
        var verdict = result.IsComplete ? (result.Passed ? "PASSED" : "FAILED") : result.Passed ? "PASSING" : "FAILING";
        var about = $"{Count(result.BotsStarted, "bot")}, {Elapsed(result.Duration)}{(result.IsComplete ? "" : " so far")}";
        return Wrap($"{verdict}  ", $"{result.Name}: {about}, seed {result.Seed}")
            .Concat(result.Reasons.SelectMany(reason => Wrap("  - ", reason)));
    }

    private static IEnumerable<string> Table(BotResult result)
    {
        if (result.Steps.Count + result.HookSteps.Count + result.Iteration.Count == 0)
        {
            return [];
        }

        var left = result.Steps.Count - MostRows;
        return
        [
            Columns("Step", "Count", "Failed", "Rate/s", "P50", "P95", "P99", "Max"),
            Rule,
            .. result.Steps.Take(MostRows).Select(step => Row(step.Name, step)),
            .. left > 0 ? [$"... and {left} more in .Steps"] : Array.Empty<string>(),
            .. result.Steps.Count > 0 ? [Rule] : Array.Empty<string>(),
            .. new[] { result.Requests }.Where(all => all.Count > 0).Select(all => Row("All requests", all)),
            Row("Iteration", result.Iteration),
            .. result.Trees.Where(_ => result.Trees.Count > 1).Select(tree => Row($"  {tree.Name}", tree.Iteration)),
            .. result.HookSteps.Take(MostRows)
                .Select(step => Row(step.Name == step.Hook ? step.Hook : $"{step.Hook}: {step.Name}", step)),
        ];
    }

    private static string Row(string name, BotStep step) => Columns(
        name,
        [
            step.Count < 1_000_000 ? Number(step.Count) : Short(step.Count),
            Short(step.Failed + step.Errors),
            Short(step.Rate),
            .. new[] { step.P50, step.P95, step.P99, step.Max }.Select(time => step.Count > 0 ? Milliseconds(time) : "-"),
        ]);

    private static string Columns(string name, params string[] cells) => NamedRow(
        name, NameWidth, string.Concat(cells.Select((cell, column) => cell.PadLeft(column is 1 or 2 or 3 ? 7 : 8))));

    private static IEnumerable<string> Phases(BotStep requests)
    {
        if (requests is not { Phases: { FirstByte.Count: > 0 } phases, Mean: > 0 })
        {
            return [];
        }

        return Wrap(
            "Request time: ",
            $"{Share(phases.Dns, phases.Connect, phases.Tls)} connecting, {Share(phases.FirstByte)} to the first byte, "
                + $"{Share(phases.Download)} downloading");

        string Share(params BotPhase[] parts) =>
            $"{Math.Round(100 * parts.Sum(part => part.Mean * part.Count) / (requests.Mean * requests.Count))}%";
    }

    private static IEnumerable<string> Metrics(BotResult result) => result.Metrics.Take(MostRows).SelectMany(metric => Wrap(
        "",
        metric.Kind switch
        {
            BotStepKind.Counter => $"{metric.Name}: {Number(metric.Value)} ({Number(metric.Rate)}/s)",
            BotStepKind.Gauge => $"{metric.Name}: {Number(metric.Value)} (from {Number(metric.Min)} to {Number(metric.Max)})",
            _ => $"{metric.Name}: p50 {Milliseconds(metric.P50!.Value)}, p95 {Milliseconds(metric.P95!.Value)}, "
                + $"max {Milliseconds(metric.Max)} ({Count(metric.Count, "sample")})",
        }));

    private static IEnumerable<string> Thresholds(BotResult result) =>
        result.Thresholds.SelectMany(threshold => Wrap(threshold.Passed ? "ok    " : "FAIL  ", threshold.ToString()));

    private static List<string> Errors(BotResult result)
    {
        // The verdict has said why a login ended the run.
        var lines = result.Errors.Take(MostErrors).Where(error => !error.EndedLogin).SelectMany(error => Wrap(
            $"{Short(error.Count),6} {(error.Outcome == BtOutcome.Error ? "died  " : "failed")}  ",
            $"{error} (bot {error.BotId})")).ToList();
        if (result.Errors.Count > MostErrors)
        {
            lines.Add($"... and {result.Errors.Count - MostErrors} more in .Errors");
        }

        // Left whole, however long, so that it can be pasted.
        if (result.Errors is [{ Replay: { } replay }, ..])
        {
            lines.Add($"Replay: {replay}");
        }

        return lines;
    }

    private static IEnumerable<string> Notes(BotResult result, IReadOnlyCollection<string> shown) =>
    [
        .. result.Warnings.Except(shown).SelectMany(warning => Wrap("Warning: ", warning)),
        .. result.Warnings.Count(shown.Contains) is > 0 and var count
            ? Wrap("", $"See {Count(count, "warning")} above, or in .Warnings.")
            : [],
        .. result is { IsComplete: true, BotsStarted: > 0, Coverage.Unreached.Count: > 0 }
            ? Wrap("Coverage: ", $"{result.Coverage}")
            : [],
    ];
}
