using BotArmy.Engine.Armies;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Page;
using static BotArmy.Core.Text.Figures;

namespace BotArmy.Reporting.Live;

/// <summary>
/// One screen of Watch-BotArmy: the recent past as sparklines, where the bots are, and the summary so far.
/// </summary>
public static class TerminalView
{
    private const string Levels = "▁▂▃▄▅▆▇█";
    private const int LabelWidth = 22;
    private const int MostPositions = 4;

    /// <returns>
    /// At most <paramref name="height"/> lines, each narrower than the screen and free of control characters.
    /// </returns>
    public static string[] Draw(BotResult result, ArmyStatus status, int width, int height)
    {
        var recent = result.Record.Timeline.TakeLast(Math.Min(width, 80) - LabelWidth - 1).Select(TimelineData.ViewOf)
            .ToList();
        var ofRequests = result.Requests.Count > 0;
        var steps = recent.ConvertAll(interval => ofRequests ? interval.Requests : interval.Actions);
        var end = status.PlannedDuration is { } planned ? $" of {Elapsed(planned)}" : "";
        string[] lines =
        [
            $"{result.Name}: {status.State}, {Elapsed(result.Duration)}{end}  (Ctrl+C leaves it running)",
            "",
            Sparkline("Bots", [.. recent.Select(interval => interval.Bots)], Short),
            Sparkline(ofRequests ? "Requests/s" : "Actions/s", [.. steps.Select(step => step.Rate)], Short),
            Sparkline("Failed", [.. steps.Select(step => step.FailurePercent)], percent => Percent(percent, 100)),
            Sparkline("P95", [.. steps.Select(step => step.P95)], Milliseconds),
            $"{"Bots are at",-LabelWidth}{Positions(result.Record, status)}",
            "",
            .. result.GetSummary().Split(Environment.NewLine),
        ];
        return [.. lines.Take(height).Select(line => string.Concat(line.Take(width - 1).Select(Printable)))];

        static char Printable(char letter) => char.IsControl(letter) ? ' ' : letter;
    }

    private static string Sparkline(string label, double[] values, Func<double, string> show)
    {
        var top = values.DefaultIfEmpty().Max();
        var bars = values.Select(value => value > 0 ? Levels[(int)Math.Ceiling(value / top * Levels.Length) - 1] : '·');
        var latest = values is [.., var last] ? show(last) : "-";
        return $"{label,-11}{latest,9}".PadRight(LabelWidth) + string.Concat(bars);
    }

    private static string Positions(RunRecord run, ArmyStatus status) => string.Join(", ", status.Positions
        .GroupBy(each => run.Trees[each.Key.Tree].Outline.Nodes[each.Key.Node].Name, each => each.Value)
        .Select(node => (node.Key, Value: node.Sum()))
        .OrderByDescending(node => node.Value)
        .Take(MostPositions)
        .Select(node => $"{node.Key} {Short(node.Value)}"));
}
