using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>Proposes JSONPaths to a value in a response.</summary>
internal sealed partial class JsonSources
{
    // Envelopes, which say nothing of what they hold.
    private static readonly HashSet<string> Wrappers =
        ["data", "item", "result", "value", "content", "record", "edge", "node", "response", "payload", "row"];

    private readonly ILookup<string, Scalar> scalars;

    /// <param name="wanted">The values that requests send. No other is kept.</param>
    public JsonSources(HarEntry response, IReadOnlySet<string> wanted)
    {
        var found = new List<Scalar>();
        try
        {
            if (response.ResponseBody.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..])
            {
                using var document = JsonDocument.Parse(response.ResponseBody, JsonValues.Options);
                var root = new Scalar("$", "", RecordedId.SubjectOf(response.Uri!));
                Collect(document.RootElement, root, wanted, found);
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // It only looked like JSON.
        }

        scalars = found.ToLookup(scalar => scalar.Value);
    }

    public IEnumerable<string> For(RequestValue sent) => scalars[sent.Value]
        .Where(scalar => scalar.IsNumber || !sent.Slot.IsNumber)
        .Where(scalar => sent.IsToken
            || (sent.IsSecret ? FieldNames.IsSecret(scalar.Name) : scalar.Owner == sent.Owner))
        .Select(scalar => scalar.Path);

    private static void Collect(JsonElement element, Scalar place, IReadOnlySet<string> wanted, List<Scalar> found)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            string? subject = null;
            foreach (var member in element.EnumerateObject().Where(member => MayHold(member.Value, wanted)))
            {
                subject ??= FieldNames.NounOf(place.Name) is { Length: > 0 } noun && !Wrappers.Contains(noun)
                    ? noun
                    : place.Subject;
                Collect(member.Value, new Scalar(place.Path + Step(member.Name), member.Name, subject), wanted, found);
            }
        }
        else if (element.ValueKind == JsonValueKind.Array)
        {
            foreach (var (index, item) in element.EnumerateArray().Index().Where(each => MayHold(each.Item, wanted)))
            {
                Collect(item, place with { Path = $"{place.Path}[{index}]" }, wanted, found);
            }
        }
        else
        {
            found.Add(place with { Value = element.ToString(), IsNumber = element.ValueKind == JsonValueKind.Number });
        }
    }

    private static bool MayHold(JsonElement element, IReadOnlySet<string> wanted) =>
        element.ValueKind is JsonValueKind.Object or JsonValueKind.Array
        || (element.ValueKind is JsonValueKind.String or JsonValueKind.Number && wanted.Contains(element.ToString()));

    /// <summary>A key that is itself an id will differ in a fresh response.</summary>
    private static string Step(string key) =>
        Generated().IsMatch(key) ? ".*"
        : Plain().IsMatch(key) ? $".{key}"
        : $"[{JsonSerializer.Serialize(key)}]";

    [GeneratedRegex(@"^[0-9]+\z|^(?=.{8})(?:[^0-9]*[0-9]){3}")]
    private static partial Regex Generated();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Plain();

    private sealed record Scalar(string Path, string Name, string Subject, string Value = "", bool IsNumber = false)
    {
        public string? Owner => FieldNames.OwnerOf(Name) is var owner && owner == "" ? Subject : owner;
    }
}
