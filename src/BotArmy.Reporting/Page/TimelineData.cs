using System.Runtime.CompilerServices;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;

namespace BotArmy.Reporting.Page;

/// <summary>
/// The time series of the page's charts: of requests, or of the other actions in a run that made none.
/// </summary>
internal static class TimelineData
{
    // A point never changes, so a live page sorts each one's buckets once and not at every poll.
    private static readonly ConditionalWeakTable<TimelinePoint, BotInterval> Views = [];

    public static void WriteMembers(Utf8JsonWriter json, BotResult result)
    {
        var ofRequests = result.Requests.Count > 0;
        json.WriteString("subject", ofRequests ? "request" : "action");
        json.WriteObject("total", () => SummaryJson.WriteStep(json, ofRequests ? result.Requests : ActionsOf(result)));
        json.WriteObjects("points", result.Record.Timeline.Where(point => point.End > point.Start), point =>
        {
            var seconds = (point.End - point.Start).TotalSeconds;
            var step = ofRequests ? ViewOf(point).Requests : ViewOf(point).Actions;
            Write("at", point.End.TotalSeconds);
            Write("bots", point.Bots);
            Write("rate", step.Rate);
            Write("failed", (step.Failed + step.Errors) / seconds);
            Write("died", point.Deaths / seconds);
            Write("dropped", point.Dropped / seconds);
            Write("cpu", point.Process.ProcessorShare);
            Write("gc", point.Process.GarbageShare);
            Write("lag", point.Lag.TotalMilliseconds);
            json.WriteObject("gauges", () =>
            {
                foreach (var (name, mean) in ViewOf(point).Gauges.Where(gauge => double.IsFinite(gauge.Value)))
                {
                    json.WriteNumber(name, mean);
                }
            });
            if (step.Count > 0)
            {
                Write("p50", step.P50);
                Write("p95", step.P95);
                Write("p99", step.P99);
            }
        });

        void Write(string name, double value) => json.WriteFigure(name, Math.Round(value, 4));
    }

    public static BotInterval ViewOf(TimelinePoint point) =>
        Views.GetValue(point, static point => point.ToInterval());

    private static BotStep ActionsOf(BotResult result) => result.Record.Totals
        .Total(key => key is { Kind: BotStepKind.Action or BotStepKind.Message, Phase: Phase.Load })
        .ToStep("Actions", BotStepKind.Action, result.Record.LoadTime);
}
