using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Json;

/// <summary>
/// <see cref="Measurements"/> as one JSON object, with nothing lost. It is a part of the result file, which
/// docs/reports.md describes, so a member or an enum's name is never renamed.
/// </summary>
public static class MeasurementsJson
{
    public static void Write(Utf8JsonWriter json, Measurements measured)
    {
        json.WriteStartObject();
        json.WriteObjects("botsStarted", measured.BotsStarted, started =>
        {
            json.WriteNumber("tree", started.Key);
            json.WriteNumber("count", started.Value);
        });
        json.WriteNumber("botsCarriedOver", measured.BotsCarriedOver);
        json.WriteNumber("dropped", measured.Dropped);
        json.WriteNumber("lostArrivals", measured.LostArrivals);
        json.WriteTexts("clusterFailures", measured.ClusterFailures);
        json.WriteTexts("warnings", measured.Warnings);
        ProcessUseJson.WriteMember(json, measured.Process);
        LagJson.WriteMember(json, measured.Lag);
        json.WriteObjects("blockingLines", measured.BlockingLines, line =>
        {
            json.WriteString("line", line.Key);
            json.WriteFigure("waitSeconds", line.Value);
        });
        json.WriteObjects("steps", measured.Steps, step => WriteStep(json, step.Key, step.Value));
        json.WriteObjects("errors", measured.Errors, error => WriteError(json, error.Key, error.Value));
        IncidentsJson.WriteMember(json, measured);
        json.WriteObjects("declared", measured.Declared, step =>
        {
            json.WriteString("name", step.Name);
            json.WriteString("kind", step.Kind.ToString());
        });
        json.WriteObjects("nodes", measured.Nodes, node =>
        {
            json.WriteNumber("tree", node.Key.Tree);
            json.WriteNumber("node", node.Key.Node);
            WriteTraffic(json, node.Value);
        });
        json.WriteObjects("transitions", measured.Transitions, transition =>
        {
            json.WriteString("from", transition.Key.From);
            json.WriteString("to", transition.Key.To);
            WriteTraffic(json, transition.Value);
        });
        json.WriteObjects("traces", measured.Traces, trace => WriteTrace(json, trace));
        json.WriteEndObject();
    }

    /// <param name="trees">If given, each node that is counted must be one of theirs.</param>
    /// <exception cref="JsonException">A value is missing or wrong.</exception>
    public static Measurements Read(JsonField field, IReadOnlyList<RecordedTree>? trees = null)
    {
        var measured =
            new Measurements { Dropped = field["dropped"].Whole(), Process = ProcessUseJson.ReadMember(field) };
        measured.Warnings.AddRange(field["warnings"].Items().Select(warning => warning.Text()));
        measured.Traces.AddRange(field["traces"].Items().Select(ReadTrace));
        measured.LostArrivals = field.Optional("lostArrivals")?.Whole() ?? 0;
        measured.ClusterFailures.UnionWith(
            field.Optional("clusterFailures")?.Items().Select(each => each.Text()) ?? []);
        measured.Lag = LagJson.ReadMember(field);
        measured.BotsCarriedOver = field.Optional("botsCarriedOver")?.Whole() ?? 0;
        measured.Declared.UnionWith(
            field.Optional("declared")?.Items()
                .Select(step => (step["name"].Text(), step["kind"].OneOf<BotStepKind>())) ?? []);
        foreach (var line in field.Optional("blockingLines")?.Items() ?? [])
        {
            measured.AddBlockingLine(line["line"].Text(), line["waitSeconds"].Amount());
        }

        foreach (var started in field["botsStarted"].Items())
        {
            measured.BotsStarted[started["tree"].Place()] = started["count"].Whole();
        }

        foreach (var step in field["steps"].Items())
        {
            measured.Add(ReadStepKey(step), TallyJson.Read(step));
        }

        foreach (var error in field["errors"].Items())
        {
            var key = new ErrorKey(
                error["step"].Text(),
                error["message"].Text(),
                error["outcome"].OneOf<BtOutcome>(),
                error["phase"].OneOf<Phase>());
            measured.Errors.TryAdd(
                key,
                new ErrorStats(
                    error["botId"].Whole(-1, long.MaxValue), error["path"].Text(), error.Optional("replay")?.Text()));
            measured.Errors[key].Count += error["count"].Whole();
        }

        IncidentsJson.ReadMember(field, measured, trees);
        foreach (var node in field["nodes"].Items())
        {
            var tree = node["tree"].Place(trees?.Count ?? int.MaxValue);
            var index = node["node"].Place(trees?[tree].Outline.Nodes.Count ?? int.MaxValue);
            measured.Nodes[new NodeKey(tree, index)] = ReadTraffic(node);
        }

        foreach (var transition in field["transitions"].Items())
        {
            var key = new Transition(transition.Optional("from")?.Text(), transition["to"].Text());
            measured.Transitions[key] = measured.Transitions.GetValueOrDefault(key) + ReadTraffic(transition);
        }

        return measured;
    }

    private static void WriteStep(Utf8JsonWriter json, StepKey key, StepStats tally)
    {
        json.WriteString("name", key.Name);
        json.WriteString("kind", key.Kind.ToString());
        json.WriteString("phase", key.Phase.ToString());
        json.WriteNumber("tree", key.Tree);
        TallyJson.WriteMembers(json, tally);
    }

    private static StepKey ReadStepKey(JsonField step) =>
        new(step["name"].Text(), step["kind"].OneOf<BotStepKind>(), step["phase"].OneOf<Phase>(), step["tree"].Place());

    private static void WriteError(Utf8JsonWriter json, ErrorKey key, ErrorStats tally)
    {
        json.WriteString("step", key.Step);
        json.WriteString("message", key.Message);
        json.WriteString("outcome", key.Outcome.ToString());
        json.WriteString("phase", key.Phase.ToString());
        json.WriteNumber("count", tally.Count);
        json.WriteNumber("botId", tally.BotId);
        json.WriteString("path", tally.Path);
        json.WriteString("replay", tally.Replay);
    }

    private static void WriteTraffic(Utf8JsonWriter json, VisitStats traffic)
    {
        json.WriteNumber("count", traffic.Count);
        json.WriteNumber("failed", traffic.Failed);
        json.WriteFigure("sumMs", traffic.Milliseconds);
    }

    private static VisitStats ReadTraffic(JsonField field) =>
        new(field["count"].Whole(), field["failed"].Whole(), field["sumMs"].Number());

    public static void WriteTrace(Utf8JsonWriter json, BotRequestTrace trace)
    {
        json.WriteString("step", trace.Step);
        json.WriteString("traceId", trace.TraceId);
        json.WriteString("outcome", trace.Outcome.ToString());
        json.WriteMilliseconds("durationMs", trace.Duration);
    }

    private static BotRequestTrace ReadTrace(JsonField trace) => ResultAccess.NewTrace(
        trace["step"].Text(),
        trace["traceId"].Text(),
        trace["outcome"].OneOf<BtOutcome>(),
        trace["durationMs"].Milliseconds());
}
