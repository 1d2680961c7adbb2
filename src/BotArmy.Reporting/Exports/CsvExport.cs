using BotArmy.Engine.Results;
using nietras.SeparatedValues;

namespace BotArmy.Reporting.Exports;

/// <summary>A row for each step, total and custom metric, for a spreadsheet or Import-Csv.</summary>
internal static class CsvExport
{
    private static readonly string[] FigureColumns =
        ["Count", "Failed", "Errors", "Rate", "Min", "Mean", "P50", "P90", "P95", "P99", "P999", "Max", "Value"];

    public static void Write(Stream stream, BotResult result)
    {
        // Without the byte-order mark, Excel takes UTF-8 for the local code page.
        using var text = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true) { NewLine = "\r\n" };
        using var csv = new Sep(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        foreach (var (section, name, kind, figures, step) in Rows(result))
        {
            using var row = csv.NewRow();
            row["Section"].Set(section);
            row["Name"].Set(AsText(name));
            row["Kind"].Set(kind.ToString());
            foreach (var (column, figure) in FigureColumns.Zip(figures))
            {
                row[column].Set(Format(figure));
            }

            row["IsComplete"].Set(result.IsComplete.ToString());
            row["Statuses"].Set(step?.StatusText ?? "");
            foreach (var (column, figure) in DetailsOf(step))
            {
                row[column].Set(Format(figure));
            }
        }
    }

    private static string Format(double? figure) =>
        figure is { } value && double.IsFinite(value) ? value.ToString("0.######", CultureInfo.InvariantCulture) : "";

    private static IEnumerable<(string Section, string Name, BotStepKind Kind, double?[] Figures, BotStep? Step)> Rows(
        BotResult result) =>
    [
        .. result.Steps.Select(step => ("Step", step.Name, step.Kind, FiguresOf(step), (BotStep?)step)),
        .. new[] { result.Requests, result.Iteration }
            .Select(total => ("Total", total.Name, total.Kind, FiguresOf(total), (BotStep?)total)),
        .. result.HookSteps.Select(step => (step.Hook, step.Name, step.Kind, FiguresOf(step), (BotStep?)step)),
        .. result.Metrics.Select(metric => ("Metric", metric.Name, metric.Kind, FiguresOf(metric), (BotStep?)null)),
    ];

    private static IEnumerable<(string Column, double? Figure)> DetailsOf(BotStep? step)
    {
        var request = step?.AllPhases.Count > 0 ? step : null;
        yield return ("BytesSent", request?.BytesSent);
        yield return ("BytesReceived", request?.BytesReceived);
        foreach (var name in Enum.GetValues<RequestPhase>())
        {
            var phase = request?.AllPhases[(int)name];
            var times = phase?.Count > 0 ? phase : null;
            yield return ($"{name}Count", phase?.Count);
            yield return ($"{name}P50", times?.P50);
            yield return ($"{name}P95", times?.P95);
            yield return ($"{name}P99", times?.P99);
        }
    }

    private static double?[] FiguresOf(BotStep step) =>
    [
        step.Count, step.Failed, step.Errors, step.Rate,
        .. new[] { step.Min, step.Mean, step.P50, step.P90, step.P95, step.P99, step.P999, step.Max }
            .Select(time => step.Count > 0 ? time : (double?)null),
        null,
    ];

    private static double?[] FiguresOf(BotMetric metric) =>
    [
        metric.Count, null, null, metric.Rate,
        metric.Min, metric.Mean, metric.P50, metric.P90, metric.P95, metric.P99, metric.P999, metric.Max, metric.Value,
    ];

    /// <summary>A spreadsheet runs a cell that begins like a formula, unless an apostrophe comes first.</summary>
    private static string AsText(string name) =>
        name.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || name is ['\t' or '\r', ..] ? "'" + name : name;
}
