using BotArmy.Structures.Hierarchies;
using BotArmy.Structures.Values;

namespace BotArmy.Formats.Hierarchies;

/// <summary>Reads atuin-stand JSON: one flat object of records, keyed by id, in any order.</summary>
/// <param name="path">For messages; null for a text.</param>
internal sealed class AtuinReader(string? path)
{
    private const int IdsNamed = 10;
    private const string Shape =
        """Each entry must be like "a": {"id": "a", "parent": null, "index": 0, "data": {}}.""";

    public List<OutlineRow> Read(string text)
    {
        var records = string.IsNullOrWhiteSpace(text)
            ? throw Fault("it is empty. A hierarchy with no nodes is written {}.")
            : Records(text);
        var orphans = records.Values.Where(record => record.Parent is not null && !records.ContainsKey(record.Parent));
        if (orphans.Any())
        {
            throw Fault($"a parent is missing: {Some(orphans.Select(o => $"'{o.Id}' needs '{o.Parent}'"))}. "
                + "Add it, or set \"parent\" to null.");
        }

        var outline = Outline(records);
        var reached = outline.Select(row => row.Id).ToHashSet();
        return records.Values.FirstOrDefault(record => !reached.Contains(record.Id)) is { } lost
            ? throw Fault(
                $"there is a cycle of parents: {Some(CycleAbove(lost, records))}. Give one of them another parent.")
            : outline;
    }

    private static string Some(IEnumerable<string> all) =>
        string.Join(", ", all.Take(IdsNamed)) + (all.Count() - IdsNamed is > 0 and var more ? $" and {more} more" : "");

    private static List<string> CycleAbove(Record lost, OrderedDictionary<string, Record> records)
    {
        var climbed = new OrderedDictionary<string, Record>();
        while (climbed.TryAdd(lost.Id, lost))
        {
            lost = records[lost.Parent!];
        }

        return [.. climbed.Keys.Skip(climbed.IndexOf(lost.Id)).Select(id => $"'{id}'")];
    }

    private static List<OutlineRow> Outline(OrderedDictionary<string, Record> records)
    {
        // Indices only sort: files have gaps, negatives and ties, and a tie keeps the file's order.
        var children = records.Values.OrderBy(record => record.Index).ToLookup(record => record.Parent);
        var hasRealRoot = children[null].ToList() is [{ IsRoot: true }];
        List<OutlineRow> rows = hasRealRoot ? [] : [new(null, NodeContent.None, 0)];
        var pending = new Stack<(Record Record, int Depth)>(children[null].Reverse().Select(top => (top, rows.Count)));
        while (pending.TryPop(out var next))
        {
            rows.Add(new(next.Record.Id, next.Record.Content, next.Depth));
            foreach (var child in children[next.Record.Id].Reverse())
            {
                pending.Push((child, next.Depth + 1));
            }
        }

        return rows;
    }

    private OrderedDictionary<string, Record> Records(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text.TrimStart('\uFEFF'), new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = JsonData.MaxDepth + 2,
            });
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw Fault($"it is not one JSON object keyed by id. {Shape}");
            }

            var records = new OrderedDictionary<string, Record>();
            foreach (var entry in document.RootElement.EnumerateObject())
            {
                if (!records.TryAdd(entry.Name, RecordOf(entry.Name, entry.Value)))
                {
                    throw Fault($"the id '{entry.Name}' is there twice. Give each node its own.");
                }
            }

            return records;
        }
        catch (JsonException fault)
        {
            var cause = fault.Message.Split(" LineNumber:")[0];
            throw Fault($"the JSON is broken on line {fault.LineNumber + 1}. {cause}", fault);
        }
        catch (InvalidOperationException fault)
        {
            throw Fault("a string in it has half of a \\u surrogate pair. Export the file again.", fault);
        }
    }

    /// <summary>Where the key and the id field differ, the key counts: it is what "parent" refers to.</summary>
    private Record RecordOf(string id, JsonElement element)
    {
        if (JsonData.Reader.Read(element) is not AttributeMap fields)
        {
            throw Fault($"the entry '{id}' is not a node. {Shape}");
        }

        fields.Remove("id");
        var parent = fields.Take("parent");
        var index = fields.Take("index");
        var data = fields.Take("data");
        var name = fields["name"] is string { Length: > 0 } ? (string?)fields.Take("name") : null;
        var isRoot = parent is null && fields["root"] is true && fields.Take("root") is true;
        return new(
            id,
            parent switch
            {
                null => null,
                string or long => UserValue.Text(parent),
                _ => throw Fault($"the parent of '{id}' is not an id. {Shape}"),
            },
            index is null
                ? double.PositiveInfinity
                : UserValue.Number(index) ?? throw Fault($"the index of '{id}' is not a number. {Shape}"),
            isRoot,
            new(name, data, fields.Entries));
    }

    private StructureFileException Fault(string problem, Exception? cause = null) => new(path, problem, cause);

    private sealed record Record(string Id, string? Parent, double Index, bool IsRoot, NodeContent Content);
}
