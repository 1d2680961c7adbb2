using BotArmy.Formats.OpenApi.Reading;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.OpenApi.Model;

namespace BotArmy.Formats.OpenApi.Linking;

/// <summary>
/// Finds the resources in an API's paths. Each parameter ends the path of one: /albums/{id}/photos/{photoId} has two.
/// </summary>
internal sealed partial class ResourcePaths
{
    private readonly Dictionary<string, Entry> byPath = [];
    private readonly Dictionary<Operation, List<(string Name, Entry Entry)>> ofOperation = [];

    public ResourcePaths(IEnumerable<Operation> operations)
    {
        foreach (var operation in operations)
        {
            ofOperation[operation] =
            [
                .. from hole in ApiDocument.Hole().Matches(operation.Path)
                   let name = hole.Groups[1].Value
                   where !operation.Parameters.First(each => each.Name == name && each.Place == "path").HasOptions
                   select (name, EntryFor(operation.Path[..hole.Index], name)),
            ];
        }

        ByNoun = byPath.Values.OrderBy(entry => entry.Collection.Length).ToLookup(entry => entry.Noun);
    }

    public IEnumerable<Entry> All => byPath.Values;

    /// <summary>Those with the shortest path come first.</summary>
    public ILookup<string, Entry> ByNoun { get; }

    /// <summary>A path with no names in its holes, and no ending that only says the format.</summary>
    public static string Shape(string path) =>
        Ending().Replace(ApiDocument.Hole().Replace(path, "{}"), "").ToLowerInvariant();

    /// <summary>The last segment that is no parameter.</summary>
    public static string LastWord(string path) =>
        ApiDocument.Hole().Replace(Ending().Replace(path, ""), "").Split('/', StringSplitOptions.RemoveEmptyEntries)
            .LastOrDefault() ?? "";

    /// <summary>The resource whose ids follow this path, as an album's follow /albums.</summary>
    public Entry? Below(string path) => byPath.GetValueOrDefault(Shape(path));

    /// <summary>The ids in an operation's path, from the left. A parameter with a list of options is no id.</summary>
    public List<(string Name, Entry Entry)> Of(Operation operation) => ofOperation[operation];

    /// <summary>The resource whose own address the operation has, as /albums/{id} is an album's.</summary>
    public Entry? ItemOf(Operation operation) =>
        Of(operation) is [.., var (name, entry)]
        && Ending().Replace(operation.Path, "").TrimEnd(')').EndsWith($"{{{name}}}", StringComparison.Ordinal)
            ? entry
            : null;

    [GeneratedRegex(@"(\.json|[/(]+)$")]
    private static partial Regex Ending();

    private Entry EntryFor(string before, string name)
    {
        var collection = Shape(before);
        var owner = FieldNames.OwnerOf(name);
        var noun = owner is [_, ..] ? owner : FieldNames.NounOf(LastWord(before));

        if (!byPath.TryGetValue(collection, out var entry))
        {
            var key = owner == "" && noun != "" ? noun + char.ToUpperInvariant(name[0]) + name[1..] : name;
            string[] fields = IsPlainId(name) ? ["id", name, $"{noun}Id", $"{noun}_id"] : [name, .. Tail(name)];
            byPath[collection] = entry = new Entry(new Resource(key, [.. fields.Distinct()]), collection, noun);
        }

        return entry;
    }

    private static bool IsPlainId(string name) => FieldNames.WordsOf(name) is [.., "id"];

    /// <summary>The field for {projectName} may be just "name".</summary>
    private static IEnumerable<string> Tail(string name) => FieldNames.WordsOf(name).Skip(1).TakeLast(1);

    /// <param name="Collection">The <see cref="Shape"/> of the path before the id.</param>
    internal sealed record Entry(Resource Resource, string Collection, string Noun);
}
