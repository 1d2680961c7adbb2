using System.Text.Json.Nodes;

namespace BotArmy.Formats.OpenApi.Reading;

/// <summary>
/// Makes one document of several files, whose every $ref names a component of its own: the library follows no other
/// kind reliably. A reference that leaves the machine is never followed.
/// </summary>
/// <param name="path">Null for a text, which can refer to no file.</param>
internal sealed partial class References(JsonObject root, string? path, List<string> notes, Action<string> warn)
{
    public const string Prefix = "gathered-";

    private const int LongestChain = 32;

    private readonly string main = path ?? "";
    private readonly Dictionary<string, JsonNode> files = new() { [path ?? ""] = root.DeepClone() };
    private readonly Dictionary<(string File, string Pointer), string> names = [];
    private readonly Queue<(string Name, JsonNode Schema, string File)> pending = [];

    private bool IsVersion2 => root.ContainsKey("swagger");

    public void Gather()
    {
        Visit(root, main, isSchema: false, isMap: false, chain: 0);
        while (pending.TryDequeue(out var next))
        {
            var owner = IsVersion2 ? root : (root["components"] ??= new JsonObject());
            (owner[IsVersion2 ? "definitions" : "schemas"] ??= new JsonObject())[next.Name] = next.Schema;
            Visit(next.Schema, next.File, isSchema: true, isMap: false, chain: 0);
        }
    }

    private static JsonNode? Follow(JsonNode? node, string pointer) => pointer.Split('/').Skip(1)
        .Select(part => Uri.UnescapeDataString(part).Replace("~1", "/").Replace("~0", "~"))
        .Aggregate(node, (owner, part) => owner switch
        {
            JsonObject members => members[part],
            JsonArray items when int.TryParse(part, CultureInfo.InvariantCulture, out var at) =>
                items.ElementAtOrDefault(at),
            _ => null,
        });

    [GeneratedRegex(@"^/(components/schemas|definitions)/[\w.-]+$")]
    private static partial Regex OwnSchema();

    /// <param name="isMap">Its keys are names that the author chose, so "example" among them is no example.</param>
    private void Visit(JsonNode? node, string file, bool isSchema, bool isMap, int chain)
    {
        if (node is JsonArray items)
        {
            items.ToList().ForEach(item => Visit(item, file, isSchema, isMap: false, chain));
        }

        if (node is not JsonObject members)
        {
            return;
        }

        if (isSchema && !isMap)
        {
            SchemaReader.Restate(members);
        }

        var reference = !isMap && members["$ref"] is JsonValue value ? value.ToString() : null;
        foreach (var (key, inner) in members.ToList())
        {
            if (isMap || !(key is "example" or "default" or "enum" or "value" or ['x', '-', ..]
                || (isSchema && key == "examples")))
            {
                var isSchemas = !isMap && key is "schemas" or "definitions" or "$defs";
                var isNamed = !isMap && key is "properties" or "patternProperties" or "responses" or "headers";
                Visit(inner, file, isSchema || isSchemas || (!isMap && key == "schema"), isSchemas || isNamed, chain);
            }
        }

        if (reference is not null)
        {
            Replace(members, reference, file, isSchema, chain);
        }
    }

    /// <summary>A schema may refer to itself, so it becomes a component. Anything else is copied in.</summary>
    private void Replace(JsonObject holder, string reference, string from, bool isSchema, int chain)
    {
        var parts = reference.Split('#', 2);
        var pointer = parts.ElementAtOrDefault(1) ?? "";
        var file = parts[0] == "" ? from : Locate(parts[0], from);
        var target = file is null || chain > LongestChain ? null : Follow(Load(file), pointer) as JsonObject;
        holder.Remove("$ref");
        if (target is null)
        {
            notes.Add($"Not carried over, at {holder.GetPath()}: the reference to '{Wording.Short(reference, 200)}', "
                + (file is null ? "which is not a file of this machine." : "which leads nowhere."));
        }
        else if (isSchema)
        {
            var isOwn = file == main && OwnSchema().IsMatch(pointer);
            holder["$ref"] = "#" + (isOwn ? pointer : Add(target, file!, pointer));
        }
        else
        {
            var copy = (JsonObject)target.DeepClone();
            Visit(copy, file!, isSchema: false, isMap: false, chain + 1);
            copy.ToList().ForEach(member => holder.TryAdd(member.Key, member.Value?.DeepClone()));
        }
    }

    private string Add(JsonObject schema, string file, string pointer)
    {
        if (!names.TryGetValue((file, pointer), out var name))
        {
            // A discriminator goes by the name of a schema, so that comes last.
            var own = pointer == "" ? Path.GetFileNameWithoutExtension(file) : pointer.Split('/')[^1];
            name = $"{Prefix}{names.Count}.{string.Concat(own.Where(char.IsAsciiLetterOrDigit))}";
            names[(file, pointer)] = name;
            pending.Enqueue((name, schema.DeepClone(), file));
        }

        return (IsVersion2 ? "/definitions/" : "/components/schemas/") + name;
    }

    /// <returns>Null for an address or a network share.</returns>
    private string? Locate(string name, string from) =>
        Uri.UnescapeDataString(name).Replace('\\', '/') is var plain
        && (path is null || plain is ['/', '/', ..] || plain.IndexOf(':') > 1 || plain.Contains('\0'))
            ? null
            : Path.GetFullPath(plain, Path.GetDirectoryName(from)!);

    private JsonNode? Load(string file) => files.GetValueOrDefault(file)
        ?? (new FileInfo(file) is { Exists: true, Length: > 0 } ? files[file] = DocumentText.Read(file, warn) : null);
}
