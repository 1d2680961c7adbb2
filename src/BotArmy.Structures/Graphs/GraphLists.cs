using System.Runtime.CompilerServices;
using BotArmy.Structures.Graphs.Storage;

namespace BotArmy.Structures.Graphs;

/// <summary>Turns edge lists, adjacency lists and hashtables into graphs, and a graph back into a hashtable.</summary>
internal static class GraphLists
{
    /// <summary>The weight that an edge's data names, or 1.</summary>
    public static double WeightIn(object? data) => UserValue.Number(AttributeMap.From(data)?["weight"]) ?? 1;

    public static GraphStore FromEdges(IEnumerable edges, GraphDraft draft)
    {
        var items = UserValue.Items(edges)?.ToList() ?? [edges];

        // PowerShell flattens a list of one list, which leaves the parts of a single edge.
        foreach (var (index, item) in (IsId(items.FirstOrDefault()) ? [items] : items).Index())
        {
            var fields = Fields(item, "From", "To", "Weight", "Data");
            var from = fields.Take("From") ?? fields.Take("Source");
            var to = fields.Take("To") ?? fields.Take("Target");
            if (!IsId(from) || !IsId(to))
            {
                throw new InvalidStructureDataException(
                    $"Edge {index + 1} of the list does not name two nodes. Write an edge as ('a', 'b'), "
                    + "('a', 'b', 5) or @{ From = 'a'; To = 'b'; Weight = 5 }.");
            }

            AddEdge(draft, UserValue.Text(from), UserValue.Text(to), fields);
        }

        return draft.Build(static (_, later) => later);
    }

    public static GraphStore FromAdjacency(IDictionary adjacency, GraphDraft draft)
    {
        foreach (var (from, targets) in UserValue.Members(adjacency)!)
        {
            draft.Node(from);
            var entries = UserValue.Members(targets)?.Select(object? (target) => (target.Key, target.Value))
                ?? UserValue.AsList(targets);
            foreach (var entry in entries)
            {
                var fields = Fields(entry is GraphNode node ? node.Id : entry, "To", "Weight");
                var to = fields.Take("To") ?? throw new InvalidStructureDataException(
                    $"A successor of '{from}' names no node. Write @{{ a = 'b', 'c' }} or @{{ a = @{{ b = 5 }} }}.");
                AddEdge(draft, from, UserValue.Text(to), fields);
            }
        }

        return draft.Build(static (_, later) => later);
    }

    public static GraphStore FromHashtable(AttributeMap table)
    {
        if (!table.Contains("Nodes") && !table.Contains("Edges"))
        {
            throw new InvalidStructureDataException("The hashtable is not a graph. Give it Nodes, Edges or both.");
        }

        var draft = new GraphDraft
        {
            IsDirected = table["IsDirected"] is not false,
            IsMulti = table["IsMulti"] is true,
            NextEdgeId = (long)(UserValue.Number(table["NextEdgeId"]) ?? 0),
        };
        foreach (var node in UserValue.AsList(table["Nodes"]))
        {
            var fields = Fields(node, "Id", "Data");
            var id = fields["Id"] is { } given ? UserValue.Text(given) : throw new InvalidStructureDataException(
                "An entry of Nodes has no Id. Write a node as 'a' or @{ Id = 'a'; Data = ... }.");
            draft.Nodes[draft.Node(id)] = (id, fields["Data"]);
        }

        return FromEdges(UserValue.AsList(table["Edges"]), draft);
    }

    public static Hashtable ToHashtable(GraphStore store, AttributeMap data) => Table(
        ("IsDirected", store.IsDirected),
        ("IsMulti", store.IsMulti),
        ("NextEdgeId", store.NextEdgeId),
        ("Data", new AttributeMap(data.Entries)),
        ("Nodes", store.NodeSlots.Select(store.Node)
            .Select(node => Table(("Id", node.Id), ("Data", node.Data))).ToArray()),
        ("Edges", store.EdgeSlots.Select(store.Edge).Select(edge => Table(
            ("Id", edge.Id),
            ("From", edge.From),
            ("To", edge.To),
            ("Weight", edge.Weight),
            ("Data", edge.Data),
            ("IsDirected", edge.IsDirected))).ToArray()));

    private static Hashtable Table(params (string Key, object? Value)[] entries) =>
        new(entries.ToDictionary(), StringComparer.OrdinalIgnoreCase);

    private static bool IsId(object? value) => value is GraphNode || UserValue.IsScalar(value);

    /// <summary>A record's fields, or the items of a list or a tuple under the given names.</summary>
    private static AttributeMap Fields(object? item, params string[] names)
    {
        List<object?>? parts = item switch
        {
            ITuple tuple => [.. Enumerable.Range(0, tuple.Length).Select(index => UserValue.Unwrap(tuple[index]))],
            _ when UserValue.IsScalar(item) => [item],
            _ => UserValue.Items(item)?.ToList(),
        };
        return parts?.Count > names.Length
            ? throw new InvalidStructureDataException(
                $"A list of {parts.Count} values stands where ({string.Join(", ", names)}) should. "
                + "Put each entry in parentheses of its own, with commas between them.")
            : parts is null ? AttributeMap.From(item) ?? new() : new([.. names.Zip(parts, KeyValuePair.Create)]);
    }

    private static void AddEdge(GraphDraft draft, string from, string to, AttributeMap fields)
    {
        var id = fields.Take("Id") is { } given ? UserValue.Text(given) : null;
        var directed = fields.Take("IsDirected") is { } flag && bool.TryParse(UserValue.Text(flag), out var parsed)
            ? parsed
            : draft.IsDirected;
        var weight = fields.Take("Weight");
        var data = fields.Take("Data");
        var number = UserValue.Number(weight);
        if (number is null && weight is not (null or ""))
        {
            // Where a weight would stand, anything that is no number describes the edge.
            data = data is null && fields.Count == 0 ? weight : throw new InvalidStructureDataException(
                $"The weight of the edge from '{from}' to '{to}' is '{UserValue.Text(weight)}'. Make it a number.");
        }

        if (fields.Count > 0 && data is not null)
        {
            fields["Data"] = data;
        }

        data = fields.Count > 0 ? fields : data;
        draft.Edges.Add(new(id, draft.Node(from), draft.Node(to), number ?? WeightIn(data), data, directed));
    }
}
