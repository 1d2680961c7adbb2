using System.Runtime.InteropServices;
using BotArmy.Structures.Graphs.Storage;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.Common;

/// <summary>What the readers share: it takes nodes and edges as a file gives them, and makes the graph.</summary>
internal sealed class GraphImport(string? path, GraphReadOptions options, CancellationToken cancellation)
{
    private const string Weight = "weight";
    private readonly GraphDraft draft = new() { IsMulti = options.Multi };
    private readonly WarningList warnings = new();
    private readonly Func<AttributeMap, object?>? mapEdge =
        options.EdgeMapper is { } map ? UserValue.Adapt(map) : null;

    public GraphReadOptions Options => options;

    public List<Entry> GraphAttributes { get; } = [];

    /// <summary>What a node has when the file gives it nothing, as when only an edge names it.</summary>
    public List<Entry> NodeDefaults { get; } = [];

    /// <summary>The direction that the file declares. Edges that all agree overrule it.</summary>
    public bool IsDirected { get; set; } = true;

    public StructureFileException Fault(string problem, Exception? cause = null) => new(path, problem, cause);

    public void Warn(string message, int line) => warnings.Add(message, $"line {line}");

    /// <summary>A value of its declared type. Text that is not of that type stays text; blank, it is null.</summary>
    public object? Value(string text, AttributeType type, string name, int line)
    {
        var value = AttributeTypes.Parse(text, type);
        if (value is not null || string.IsNullOrWhiteSpace(text))
        {
            return value;
        }

        warnings.Add($"A value of '{name}' is not of type {type}, and was kept as text", $"'{text}' on line {line}");
        return text;
    }

    /// <summary>Fixes a node's place in the order, before its attributes are known.</summary>
    public int Reserve(string id) => draft.Node(id);

    public void AddNode(int node, List<Entry> attributes, int line)
    {
        cancellation.ThrowIfCancellationRequested();
        var (id, data) = draft.Nodes[node];
        if (data is null)
        {
            draft.Nodes[node] = (id, new AttributeMap([.. attributes]));
        }
        else
        {
            warnings.Add("A node was declared again, and the repeat was dropped", $"'{id}' on line {line}");
        }
    }

    /// <param name="attributes">The list is used up.</param>
    public void AddEdge(string? id, string from, string to, bool directed, List<Entry> attributes, int line)
    {
        cancellation.ThrowIfCancellationRequested();
        var at = attributes.FindIndex(static entry => entry.Key == Weight);
        at = at >= 0 ? at : attributes.FindIndex(static e => e.Key.Equals(Weight, StringComparison.OrdinalIgnoreCase));
        var weight = at < 0 ? 1 : UserValue.Number(attributes[at].Value);
        if (weight is null)
        {
            Warn("A weight is not a number: it stays in the edge's Data, and the edge weighs 1", line);
        }
        else if (at >= 0 && mapEdge is null)
        {
            attributes.RemoveAt(at);
        }

        var map = new AttributeMap(attributes.ToArray());
        var data = mapEdge is null ? map : UserValue.Unwrap(mapEdge(map));
        draft.Edges.Add(new(id, draft.Node(from), draft.Node(to), weight ?? 1, data, directed));
    }

    public Graph Finish()
    {
        var mapNode = options.NodeMapper is { } map ? UserValue.Adapt(map) : attributes => attributes;
        foreach (ref var node in CollectionsMarshal.AsSpan(draft.Nodes))
        {
            node.Data = UserValue.Unwrap(mapNode(node.Data as AttributeMap ?? new([.. NodeDefaults])));
        }

        var overruled = draft.Edges.Count > 0 && draft.Edges.TrueForAll(edge => edge.IsDirected != IsDirected);
        draft.IsDirected = IsDirected ^ overruled;
        var store = draft.Build();
        for (var slot = 0; slot < draft.Edges.Count; slot++)
        {
            if (draft.Edges[slot].Id is { } id && id != store.EdgeAt(slot).Id)
            {
                warnings.Add("An edge repeats the id of another, and was given a new one", $"id '{id}'");
            }
        }

        warnings.Report(options.OnWarning);
        return new Graph(store, new AttributeMap([.. GraphAttributes]));
    }
}
