using BotArmy.Core.Text;

namespace BotArmy.Formats.Editor;

/// <summary>The trees in a file of the visual editor: a saved project, an exported one, or a single tree.</summary>
public sealed class EditorProject
{
    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly string source;
    private readonly string? selected;

    /// <param name="source">Where the text came from, for messages.</param>
    public EditorProject(string json, string source)
    {
        this.source = source;
        try
        {
            using var document = JsonDocument.Parse(json.TrimStart('\uFEFF'), Lenient);
            var project = Member(document.RootElement, "data", JsonValueKind.Object) ?? document.RootElement;
            selected = Text(project, "selectedTree");
            Trees = Member(project, "trees", JsonValueKind.Array) is { } trees
                ? [.. trees.EnumerateArray().Select(ReadTree)]
                : [ReadTree(project)];
        }
        catch (JsonException fault)
        {
            throw Fault(string.IsNullOrWhiteSpace(json)
                ? "it is empty."
                : $"it is not valid JSON at line {fault.LineNumber + 1}, position {fault.BytePositionInLine + 1}.");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            throw Fault("it holds text that is not valid Unicode.");
        }
    }

    internal IReadOnlyList<EditorTree> Trees { get; }

    private string Titles => Listing.Of(Trees, tree => $"'{tree.Title}'");

    /// <summary>
    /// The tree of a title or id. With none: the one titled Root, the only one, or the one that was open.
    /// </summary>
    internal EditorTree Find(string? title)
    {
        var found = Titled(title ?? "Root");
        if (found is [])
        {
            found =
                [.. Trees.Where(tree => title is null ? Trees.Count == 1 || tree.Id == selected : tree.Id == title)];
        }

        return found switch
        {
            [var only] => only,
            [] => throw Fault(
                Trees is [] ? "it has no tree." : $"it has no tree '{title ?? "Root"}'. Give -Tree one of {Titles}.",
                ErrorId.NotFound),
            _ => throw Fault(
                $"several trees are titled '{found[0].Title}'. Use an id: {Listing.Of(found, tree => tree.Id)}."),
        };
    }

    internal BotArmyException Fault(string why, ErrorId id = ErrorId.InvalidFile) =>
        new(id, $"Cannot import {source}: {why}");

    private static JsonElement? Member(JsonElement owner, string name, JsonValueKind kind) =>
        owner.ValueKind == JsonValueKind.Object
            && owner.TryGetProperty(name, out var member) && member.ValueKind == kind
            ? member
            : null;

    private static string? Text(JsonElement owner, string name) =>
        (Member(owner, name, JsonValueKind.String) ?? Member(owner, name, JsonValueKind.Number))?.ToString();

    private static Dictionary<string, T> Table<T>(JsonElement? table, Func<JsonProperty, T> read)
    {
        var entries = new Dictionary<string, T>();
        foreach (var entry in table?.EnumerateObject() ?? Enumerable.Empty<JsonProperty>())
        {
            entries[entry.Name] = read(entry);
        }

        return entries;
    }

    private static Dictionary<string, object?> PropertiesOf(JsonElement owner) => Table(
        Member(owner, "properties", JsonValueKind.Object),
        object? (property) => property.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.True or JsonValueKind.False => property.Value.GetBoolean(),
            JsonValueKind.Number when property.Value.TryGetInt32(out var small) => small,
            JsonValueKind.Number when property.Value.TryGetInt64(out var large) => large,
            JsonValueKind.Number when property.Value.TryGetDouble(out var fraction) => fraction,
            _ => property.Value.ToString(),
        });

    private EditorTree[] Titled(string title) => Trees.Where(tree => tree.Title == title).ToArray() is [_, ..] exact
        ? exact
        : [.. Trees.Where(tree => tree.Title.Trim().Equals(title.Trim(), StringComparison.OrdinalIgnoreCase))];

    private EditorTree ReadTree(JsonElement tree) => new(
        Text(tree, "id") ?? "",
        Text(tree, "title") ?? "",
        Text(tree, "root"),
        PropertiesOf(tree),
        Table(
            Member(tree, "nodes", JsonValueKind.Object) ?? throw Fault(
                "it is not from the behaviour tree editor, whose files have \"trees\", or a tree with \"nodes\"."),
            ReadNode));

    private EditorNode ReadNode(JsonProperty node) => new(
        Text(node.Value, "name") is { Length: > 0 } name
            ? name
            : throw Fault($"the node '{node.Name}' has no \"name\"."),
        Text(node.Value, "title") ?? "",
        PropertiesOf(node.Value),
        Member(node.Value, "children", JsonValueKind.Array) is { } children
            ? [.. children.EnumerateArray().Select(child => child.ToString())]
            : Text(node.Value, "child") is { } only ? [only] : []);
}
