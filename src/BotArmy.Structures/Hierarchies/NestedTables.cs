namespace BotArmy.Structures.Hierarchies;

/// <summary>Converts between an outline and hashtables that hold their children.</summary>
internal static class NestedTables
{
    private const string Children = "Children";

    public static List<OutlineRow> Read(object top)
    {
        var rows = new List<OutlineRow>();
        var pending = new Stack<(object? Table, int Depth)>([(UserValue.Unwrap(top), 0)]);
        var path = new Stack<object?>();
        var onPath = new HashSet<object?>(ReferenceEqualityComparer.Instance);
        while (pending.TryPop(out var next))
        {
            while (path.Count > next.Depth)
            {
                onPath.Remove(path.Pop());
            }

            var fields = FieldsOf(next.Table, next.Depth);
            var children = fields.Take(Children);
            rows.Add(Row(fields, next.Depth));
            path.Push(next.Table);
            if (!onPath.Add(next.Table))
            {
                throw new InvalidStructureDataException(
                    $"Node '{rows[^1].Content.Name ?? rows[^1].Id}' is among its own descendants. Break the cycle.");
            }

            foreach (var child in UserValue.AsList(children).Reverse())
            {
                pending.Push((child, next.Depth + 1));
            }
        }

        return rows;
    }

    public static Hashtable Write(List<OutlineRow> outline, Func<HierarchyNode, object?>? describe)
    {
        var path = new List<(Hashtable Table, List<Hashtable> Children)>();
        foreach (var row in outline)
        {
            var table = new Hashtable(StringComparer.OrdinalIgnoreCase);
            foreach (var (key, value) in Entries(row, describe))
            {
                table[key] = value;
            }

            path.RemoveRange(row.Depth, path.Count - row.Depth);
            if (path is [.., var parent])
            {
                parent.Children.Add(table);
                if (row.IsLast)
                {
                    parent.Table[Children] = parent.Children.ToArray();
                }
            }

            path.Add((table, []));
        }

        return path[0].Table;
    }

    private static IEnumerable<KeyValuePair<string, object?>> Entries(
        OutlineRow row, Func<HierarchyNode, object?>? describe)
    {
        if (describe is not null && row.Id is not null)
        {
            return UserValue.Members(describe(row.Node!)) ?? throw new InvalidStructureDataException(
                $"The function gave no hashtable for node '{row.Node}'. Give one such as @{{ Key = $_.Name }}.");
        }

        return describe is not null ? [] :
        [
            new("Id", row.Id), new("Name", row.Content.Name), new("Data", row.Content.Data),
            new("Level", row.Depth), new("Parent", row.ParentId),
        ];
    }

    private static AttributeMap FieldsOf(object? table, int depth) => table is string name
        ? new AttributeMap([new("Name", name)])
        : AttributeMap.From(table) ?? throw new InvalidStructureDataException(
            $"A node at depth {depth} is {table?.GetType().Name ?? "null"}. "
            + "Write each as a name, or as @{ Name = 'a'; Data = ...; Children = ... }.");

    private static OutlineRow Row(AttributeMap fields, int depth)
    {
        var id = fields.Take("Id") is { } given ? UserValue.Text(given) : null;
        var name = UserValue.Text(fields.Take("Name"));
        var data = fields.Take("Data") ?? fields.Take("Content");

        // The nesting decides these two, whatever they say.
        fields.Remove("Level");
        fields.Remove("Parent");
        if (data is not null && fields.Count > 0)
        {
            throw new InvalidStructureDataException(
                $"Node '{id ?? name}' has both data and the key '{fields.Entries[0].Key}'. Move the key into Data.");
        }

        var content = NodeContent.Checked(id, name, fields.Count > 0 ? fields : data);
        var isImplicitRoot = depth == 0 && id is null && content is { Name: null, Data: null };
        return new(isImplicitRoot ? null : id ?? HierarchyStore.NewId(), content, depth);
    }
}
