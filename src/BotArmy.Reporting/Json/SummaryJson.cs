using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Json;

/// <summary>A result's figures, worked out for people and for jq. They are never read back.</summary>
internal static class SummaryJson
{
    /// <param name="more">Writes further members of each step.</param>
    public static void WriteMembers(Utf8JsonWriter json, BotResult result, Action<BotStep>? more = null)
    {
        json.WriteNumber("botsStarted", result.BotsStarted);
        json.WriteNumber("deaths", result.Record.Totals.Deaths);
        json.WriteNumber("dropped", result.Dropped);
        json.WriteFigure("lagPercent", result.Record.Totals.Lag.Percent);
        json.WriteTexts("warnings", result.Warnings);
        json.WriteObject("requests", () => Write(result.Requests));
        json.WriteObject("iteration", () => Write(result.Iteration));
        json.WriteObjects("steps", result.Steps, Write);
        json.WriteObjects("hookSteps", result.HookSteps, Write);
        json.WriteObjects("metrics", result.Metrics, metric => WriteMetric(json, metric));

        void Write(BotStep step)
        {
            WriteStep(json, step);
            more?.Invoke(step);
        }
    }

    public static void WriteStep(Utf8JsonWriter json, BotStep step)
    {
        json.WriteString("name", step.Name);
        json.WriteString("kind", step.Kind.ToString());
        if (step is BotHookStep { Hook: var hook })
        {
            json.WriteString("hook", hook);
        }

        json.WriteNumber("count", step.Count);
        json.WriteNumber("failed", step.Failed);
        json.WriteNumber("errors", step.Errors);
        json.WriteNumber("rate", Math.Round(step.Rate, 4));
        json.WriteNumber("min", step.Min);
        json.WriteNumber("mean", step.Mean);
        json.WriteNumber("p50", step.P50);
        json.WriteNumber("p90", step.P90);
        json.WriteNumber("p95", step.P95);
        json.WriteNumber("p99", step.P99);
        json.WriteNumber("p999", step.P999);
        json.WriteNumber("max", step.Max);
        if (step.AllPhases.Count > 0)
        {
            WriteDetails(json, step);
        }
    }

    private static void WriteDetails(Utf8JsonWriter json, BotStep step)
    {
        json.WriteNumber("bytesSent", step.BytesSent);
        json.WriteNumber("bytesReceived", step.BytesReceived);
        json.WriteObject("statuses", () =>
        {
            foreach (var (status, count) in step.Statuses)
            {
                json.WriteNumber(status, count);
            }
        });
        json.WriteObject("phases", () =>
        {
            foreach (var phase in step.AllPhases)
            {
                json.WriteObject(RequestStatsJson.NameOf(phase.Name), () => WritePhase(json, phase));
            }
        });
    }

    private static void WritePhase(Utf8JsonWriter json, BotPhase phase)
    {
        json.WriteNumber("count", phase.Count);
        json.WriteNumber("min", phase.Min);
        json.WriteNumber("mean", phase.Mean);
        json.WriteNumber("p50", phase.P50);
        json.WriteNumber("p90", phase.P90);
        json.WriteNumber("p95", phase.P95);
        json.WriteNumber("p99", phase.P99);
        json.WriteNumber("p999", phase.P999);
        json.WriteNumber("max", phase.Max);
    }

    private static void WriteMetric(Utf8JsonWriter json, BotMetric metric)
    {
        json.WriteString("name", metric.Name);
        json.WriteString("kind", metric.Kind.ToString());
        json.WriteFigure("value", metric.Value);
        json.WriteNumber("count", metric.Count);
        json.WriteFigure("rate", Math.Round(metric.Rate, 4));
        json.WriteFigure("min", metric.Min);
        json.WriteFigure("mean", metric.Mean);
        json.WriteFigure("p50", metric.P50);
        json.WriteFigure("p90", metric.P90);
        json.WriteFigure("p95", metric.P95);
        json.WriteFigure("p99", metric.P99);
        json.WriteFigure("p999", metric.P999);
        json.WriteFigure("max", metric.Max);
    }
}
