using BotArmy.Structures.Graphs.Storage;
using BotArmy.Structures.Values;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.Common;

/// <summary>
/// What the writers share: a graph with the user's mappers applied, once each, and every attribute a scalar that is
/// not null. Data that is no record becomes the attribute "label".
/// </summary>
internal sealed class GraphExport
{
    private const string Weight = "weight";
    private readonly Func<double, string>? formatWeight;

    public GraphExport(GraphStore store, AttributeMap data, GraphWriteOptions options)
    {
        Options = options;
        Direction = store.Direction;
        formatWeight = options.WeightFormatter is { } format ? UserValue.Adapt(format) : null;
        var mapNode = UserValue.Adapt(options.NodeMapper ?? (node => node.Data));
        var mapEdge = UserValue.Adapt(options.EdgeMapper ?? (edge => edge.Data));
        var ids = Ids(store, UserValue.Adapt(options.IdFormatter ?? (id => id)));
        Attributes = Flatten(data, "the graph");
        Nodes = [.. store.NodeSlots
            .Select(slot => (ids[slot], Flatten(mapNode(store.Node(slot)), $"node '{ids[slot]}'")))];
        Edges = [.. store.EdgeSlots.Select(slot =>
        {
            var edge = store.Edge(slot);
            var ends = store.EdgeAt(slot);
            var attributes = Flatten(mapEdge(edge), edge);
            return new ExportedEdge(
                edge.Id, ids[ends.From], ids[ends.To], edge.IsDirected, WithWeight(attributes, edge));
        })];
        NeedsEdgeIds = store.IsMulti || Edges.Index().Any(entry => entry.Item.Id != UserValue.Text(entry.Index));
    }

    public GraphWriteOptions Options { get; }

    public WarningList Warnings { get; } = new();

    public GraphDirection Direction { get; }

    public Entry[] Attributes { get; }

    public (string Id, Entry[] Attributes)[] Nodes { get; }

    public ExportedEdge[] Edges { get; }

    /// <summary>False if reading the edges in order would give them the ids that they have.</summary>
    public bool NeedsEdgeIds { get; }

    public static string? LabelIn(Entry[] attributes) =>
        new AttributeMap(attributes)["label"] is { } label ? UserValue.Text(label) : null;

    private static string[] Ids(GraphStore store, Func<string, string> format)
    {
        var ids = new string[store.NodeCapacity];
        var taken = new HashSet<string>();
        foreach (var slot in store.NodeSlots)
        {
            if (!taken.Add(ids[slot] = format(store.IdOf(slot)) ?? ""))
            {
                throw new InvalidStructureDataException(
                    $"The id formatter gave '{ids[slot]}' for two nodes. Make it give each its own text.");
            }
        }

        return ids;
    }

    private Entry[] Flatten(object? data, object owner)
    {
        data = UserValue.Unwrap(data);
        return data is null or AttributeMap { Count: 0 }
            ? []
            : [.. (AttributeMap.From(data)?.Entries ?? [new("label", data)])
                .Select(entry => new Entry(entry.Key, Scalar(entry, owner)))
                .Where(entry => entry.Value is not null)];
    }

    private object? Scalar(Entry entry, object owner)
    {
        var value = UserValue.Unwrap(entry.Value);
        if (UserValue.Members(value) is null && UserValue.Items(value) is null)
        {
            return value;
        }

        var place = owner as string ?? $"edge {owner}";
        Warnings.Add($"'{entry.Key}' holds a list or a record, and was written as JSON text", place);
        return JsonData.Text(value, place);
    }

    private Entry[] WithWeight(Entry[] attributes, GraphEdge edge)
    {
        var rest = new AttributeMap(attributes);
        object weight = edge.Weight;
        if (rest.Count > 0 && rest.Take(Weight) is { } named)
        {
            var number = UserValue.Number(named);
            if (Options.EdgeMapper is not null || (number is null && edge.Weight == 1))
            {
                weight = number ?? named;
            }
            else if (!edge.Weight.Equals(number))
            {
                Warnings.Add("The weight in an edge's Data was left out in favour of its Weight", $"edge {edge}");
            }
        }

        if (formatWeight is not null && weight is double amount)
        {
            weight = formatWeight(amount) ?? "";
        }

        return [.. rest.Entries, new(Weight, weight)];
    }
}
