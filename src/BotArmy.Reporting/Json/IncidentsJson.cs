using BotArmy.Engine.Metrics;

namespace BotArmy.Reporting.Json;

/// <summary>The member 'incidents' of measurements.</summary>
internal static class IncidentsJson
{
    public static void WriteMember(Utf8JsonWriter json, Measurements measured) =>
        json.WriteObjects("incidents", measured.Incidents, incident =>
        {
            json.WriteString("kind", incident.Key.Kind.ToString());
            json.WriteString("phase", incident.Key.Phase.ToString());
            json.WriteString("step", incident.Key.Step);
            json.WriteNumber("tree", incident.Key.Node.Tree);
            json.WriteNumber("node", incident.Key.Node.Node);
            json.WriteNumber("count", incident.Value);
        });

    /// <param name="measured">With its errors, from which the deaths of a file of version 0.1 are taken.</param>
    public static void ReadMember(JsonField field, Measurements measured, IReadOnlyList<RecordedTree>? trees)
    {
        if (field.Optional("incidents") is not { } incidents)
        {
            foreach (var (key, error) in measured.Errors.Where(error => error.Key.Outcome == BtOutcome.Error))
            {
                var node = key.Phase == Phase.Load ? Find(error.Path, trees ?? []) : IncidentKey.Nowhere;
                measured.Add(new IncidentKey(IncidentKind.Death, key.Phase, key.Step, node), error.Count);
            }

            return;
        }

        foreach (var incident in incidents.Items())
        {
            var tree = incident["tree"].Place(trees?.Count ?? int.MaxValue);
            var node = incident["node"].Whole(-1, (trees?[tree].Outline.Nodes.Count ?? int.MaxValue) - 1);
            var key = new IncidentKey(
                incident["kind"].OneOf<IncidentKind>(),
                incident["phase"].OneOf<Phase>(),
                incident["step"].Text(),
                new NodeKey(tree, (int)node));
            measured.Add(key, incident["count"].Whole());
        }
    }

    private static NodeKey Find(string path, IReadOnlyList<RecordedTree> trees) => trees
        .SelectMany(
            (tree, place) => Enumerable.Range(0, tree.Outline.Nodes.Count).Select(node => new NodeKey(place, node)))
        .FirstOrDefault(key => trees[key.Tree].Outline.PathOf(key.Node) == path, IncidentKey.Nowhere);
}
