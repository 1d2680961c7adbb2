using System.Buffers;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;

namespace BotArmy.Reporting.Page;

/// <summary>
/// What the page draws: figures and not histograms, with a bound on every list. It is no promised format.
/// </summary>
internal static class PageData
{
    private const int MostErrors = 100;
    private const int MostTransitions = 80;

    /// <param name="live">Null for a saved report.</param>
    public static byte[] Of(BotResult result, BotComparison? comparison = null, ArmyStatus? live = null)
    {
        // The default encoder escapes <, > and &, which is what lets this stand inside a script element.
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            RunRecordJson.WriteHead(json, result.Record);
            json.WriteString("exactSeed", result.Seed.ToString(CultureInfo.InvariantCulture));
            json.WriteObject(
                "summary", () => SummaryJson.WriteMembers(json, result, step => Distribution.Write(json, step)));
            json.WriteObject("timeline", () => TimelineData.WriteMembers(json, result));
            json.WriteObjects(
                "trees", result.Trees.Index(), tree => TreeData.WriteMembers(json, result, tree.Index, live));
            WriteErrors(json, result);
            WriteJourney(json, result.Record.Totals.Transitions);
            WriteGenerator(json, result.Record.Totals);
            if (comparison is not null)
            {
                json.WriteObject("comparison", () => ComparisonData.WriteMembers(json, comparison));
            }

            if (live is not null)
            {
                json.WriteObject("live", () => WriteStatus(json, live));
            }

            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    private static void WriteErrors(Utf8JsonWriter json, BotResult result)
    {
        json.WriteNumber("errorCauses", result.Errors.Count);
        json.WriteObjects("errors", result.Errors.Take(MostErrors), error =>
        {
            json.WriteString("step", error.Step);
            json.WriteString("message", error.Message);
            json.WriteNumber("count", error.Count);
            json.WriteBoolean("died", error.Outcome == BtOutcome.Error);
            json.WriteString("path", error.Path);
            json.WriteString("replay", error.Replay);
        });
        json.WriteObjects("traces", result.Traces, trace => MeasurementsJson.WriteTrace(json, trace));
    }

    private static void WriteJourney(Utf8JsonWriter json, Dictionary<Transition, VisitStats> transitions)
    {
        var leaving = transitions.AggregateBy(edge => edge.Key.From ?? "", 0L, (sum, edge) => sum + edge.Value.Count)
            .ToDictionary();
        var busiest = transitions.OrderByDescending(edge => edge.Value.Count).Take(MostTransitions);
        json.WriteNumber("transitionCount", transitions.Count);
        json.WriteObjects("transitions", busiest, edge =>
        {
            json.WriteString("from", edge.Key.From);
            json.WriteString("to", edge.Key.To);
            json.WriteNumber("count", edge.Value.Count);
            json.WriteNumber("failed", edge.Value.Failed);
            json.WriteFigure("share", Math.Round((double)edge.Value.Count / leaving[edge.Key.From ?? ""], 4));
            json.WriteFigure("mean", Math.Round(edge.Value.Milliseconds / edge.Value.Count, 4));
        });
    }

    private static void WriteGenerator(Utf8JsonWriter json, Measurements totals) => json.WriteObject("generator", () =>
    {
        json.WriteFigure("cpu", totals.Process.ProcessorShare);
        json.WriteFigure("gc", totals.Process.GarbageShare);
        json.WriteFigure("timerLag", P95Of(StepKey.TimerLag));
        json.WriteFigure("workerWait", P95Of(StepKey.WorkerWait));

        double? P95Of(StepKey lag) => totals.Steps.GetValueOrDefault(lag)?.Durations.Percentile(95).TotalMilliseconds;
    });

    private static void WriteStatus(Utf8JsonWriter json, ArmyStatus live)
    {
        json.WriteString("state", live.State.ToString());
        json.WriteNumber("bots", live.Bots);
        json.WriteFigure("targetCount", live.TargetCount);
        json.WriteFigure("plannedMs", live.PlannedDuration?.TotalMilliseconds);
    }
}
