using BotArmy.Core.Trees;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;

namespace BotArmy.Reporting.Json;

/// <summary>
/// A <see cref="RunRecord"/> as one JSON object, with nothing lost: the result file less its summary.
/// </summary>
public static class RunRecordJson
{
    public static void Write(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteStartObject();
        WriteHead(json, run);
        WriteBody(json, run);
        json.WriteEndObject();
    }

    /// <summary>The members that people read: which run it was, and its verdict.</summary>
    public static void WriteHead(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteString("name", run.Name);
        json.WriteNumber("seed", run.Seed);
        json.WriteString("startTime", run.StartTime);
        json.WriteMilliseconds("durationMs", run.Duration);
        json.WriteMilliseconds("loadTimeMs", run.LoadTime);
        json.WriteMilliseconds("warmUpMs", run.WarmUp);
        json.WriteBoolean("isComplete", run.IsComplete);
        json.WriteString("abortedFor", run.AbortedFor);
        json.WriteBoolean("passed", run.Verdict.Reasons.Count == 0);
        json.WriteTexts("reasons", run.Verdict.Reasons);
        json.WriteTexts("verdictWarnings", run.Verdict.Warnings);
        json.WriteObjects("thresholds", run.Verdict.Thresholds, threshold =>
        {
            json.WriteString("expression", threshold.Expression);
            json.WriteBoolean("passed", threshold.Passed);
            json.WriteFigure("actual", threshold.Actual);
            json.WriteString("unit", threshold.Unit);
            json.WriteString("message", threshold.Message);
        });
    }

    public static void WriteBody(Utf8JsonWriter json, RunRecord run)
    {
        json.WriteObjects("trees", run.Trees, tree => WriteTree(json, tree));
        json.WritePropertyName("measurements");
        MeasurementsJson.Write(json, run.Totals);
        if (!ReferenceEquals(run.Judged, run.Totals))
        {
            json.WritePropertyName("afterWarmUp");
            MeasurementsJson.Write(json, run.Judged);
        }

        json.WriteObjects("timeline", run.Timeline, point => WritePoint(json, point));
    }

    /// <exception cref="JsonException">A value is missing or wrong.</exception>
    public static RunRecord Read(JsonField field)
    {
        RecordedTree[] trees = [.. field["trees"].Items().Select(ReadTree)];
        var totals = MeasurementsJson.Read(field["measurements"], trees);
        return new RunRecord
        {
            Name = field["name"].Text(),
            Seed = field["seed"].Whole(long.MinValue, long.MaxValue),
            StartTime = field["startTime"].Instant(),
            Duration = field["durationMs"].Milliseconds(),
            LoadTime = field["loadTimeMs"].Milliseconds(),
            WarmUp = field["warmUpMs"].Milliseconds(),
            IsComplete = field["isComplete"].Flag(),
            AbortedFor = field.Optional("abortedFor")?.Text(),
            Verdict = new Verdict(
                [.. field["thresholds"].Items().Select(ReadThreshold)],
                [.. field["reasons"].Items().Select(reason => reason.Text())])
            {
                Warnings = [.. field.Optional("verdictWarnings")?.Items().Select(warning => warning.Text()) ?? []],
            },
            Trees = trees,
            Totals = totals,
            Judged = field.Optional("afterWarmUp") is { } judged ? MeasurementsJson.Read(judged, trees) : totals,
            Timeline = [.. field["timeline"].Items().Select(ReadPoint)],
        };
    }

    private static BotThresholdResult ReadThreshold(JsonField field) => ResultAccess.NewThresholdResult(
        field["expression"].Text(),
        field["passed"].Flag(),
        field.Optional("actual")?.Number(),
        field["unit"].Text(),
        field["message"].Text());

    private static void WriteTree(Utf8JsonWriter json, RecordedTree tree)
    {
        json.WriteString("name", tree.Name);
        json.WriteNumber("weight", tree.Weight);
        json.WriteObjects("nodes", tree.Outline.Nodes, node =>
        {
            json.WriteString("name", node.Name);
            json.WriteString("kind", node.Kind);
            json.WriteString("detail", node.Detail);
            json.WriteNumber("parent", node.Parent);
        });
    }

    private static RecordedTree ReadTree(JsonField field)
    {
        // A parent comes before its children, which rules out a cycle.
        var nodes = field["nodes"].Items().Select((node, index) => new NodeOutline(
            node["name"].Text(),
            node["kind"].Text(),
            node["detail"].Text(),
            (int)node["parent"].Whole(index == 0 ? -1 : 0, index - 1)));
        return new RecordedTree(field["name"].Text(), field["weight"].Amount(), new TreeOutline([.. nodes]));
    }

    private static void WritePoint(Utf8JsonWriter json, TimelinePoint point)
    {
        json.WriteMilliseconds("startMs", point.Start);
        json.WriteMilliseconds("endMs", point.End);
        json.WriteNumber("bots", point.Bots);
        json.WriteNumber("botsStarted", point.BotsStarted);
        json.WriteNumber("deaths", point.Deaths);
        json.WriteNumber("dropped", point.Dropped);
        json.WriteMilliseconds("lagMs", point.Lag);
        ProcessUseJson.WriteMember(json, point.Process);
        LagJson.WriteMember(json, point.Blocking);
        json.WriteObject("requests", () => TallyJson.WriteMembers(json, point.Requests));
        json.WriteObject("actions", () => TallyJson.WriteMembers(json, point.Actions));
        json.WriteObjects("gauges", point.Gauges, gauge =>
        {
            json.WriteString("name", gauge.Key);
            TallyJson.WriteReadings(json, gauge.Value);
        });
    }

    private static TimelinePoint ReadPoint(JsonField field) => new(
        field["startMs"].Milliseconds(),
        field["endMs"].Milliseconds(),
        field["bots"].Place(),
        field["botsStarted"].Whole(),
        field["deaths"].Whole(),
        field["dropped"].Whole(),
        TallyJson.Read(field["requests"]),
        TallyJson.Read(field["actions"]),
        field["lagMs"].Milliseconds(),
        ProcessUseJson.ReadMember(field))
    {
        Blocking = LagJson.ReadMember(field),
        Gauges = (field.Optional("gauges")?.Items() ?? []).DistinctBy(gauge => gauge["name"].Text())
            .ToDictionary(gauge => gauge["name"].Text(), TallyJson.ReadReadings),
    };
}
