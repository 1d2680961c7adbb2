using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;

namespace BotArmy.Reporting.Page;

/// <summary>How the run did against its baseline, for the page.</summary>
internal static class ComparisonData
{
    public static void WriteMembers(Utf8JsonWriter json, BotComparison comparison)
    {
        json.WriteString("verdict", comparison.Verdict.ToString());
        json.WriteString("name", comparison.Baseline.Name);
        json.WriteString("startTime", comparison.Baseline.Record.StartTime);
        json.WriteNumber("tolerance", comparison.Tolerance);
        json.WriteTexts("added", comparison.Added);
        json.WriteTexts("removed", comparison.Removed);
        json.WriteTexts("warnings", comparison.Warnings);
        json.WriteObject("timeline", () => TimelineData.WriteMembers(json, comparison.Baseline));
        var totals = new[] { comparison.Requests, comparison.Iteration }.Where(total => total.Current.Count > 0);
        json.WriteObjects("totals", totals, total => WriteStep(json, total));
        json.WriteObjects(
            "steps", comparison.Steps.OrderByDescending(step => step.Verdict), step => WriteStep(json, step));
    }

    private static void WriteStep(Utf8JsonWriter json, BotStepComparison step)
    {
        json.WriteString("name", step.Name);
        json.WriteString("verdict", step.TooFewSamples ? "Too few" : step.Verdict.ToString());
        json.WriteString("reason", step.Reason);
        json.WriteObject("before", () => SummaryJson.WriteStep(json, step.Baseline));
        json.WriteObject("after", () => SummaryJson.WriteStep(json, step.Current));
    }
}
