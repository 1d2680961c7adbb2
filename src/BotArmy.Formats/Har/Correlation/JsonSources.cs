using System.Runtime.InteropServices;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>Proposes JSONPaths to a value in a response.</summary>
internal static partial class JsonSources
{
    // Envelopes, which say nothing of what they hold.
    private static readonly HashSet<string> Wrappers =
        ["data", "item", "result", "value", "content", "record", "edge", "node", "response", "payload", "row"];

    public static IEnumerable<string> For(RequestValue sent, HarEntry response)
    {
        var found = new List<Scalar>();
        try
        {
            if (response.ResponseBody.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..])
            {
                using var document = JsonDocument.Parse(response.ResponseBody, JsonValues.Options);
                var root = new Scalar("$", "", RecordedId.SubjectOf(response.Uri!));
                Collect(document.RootElement, root, Encoding.UTF8.GetBytes(sent.Value), found);
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // It only looked like JSON.
        }

        return found.Where(scalar => scalar.IsNumber || !sent.Slot.IsNumber)
            .Where(scalar => sent.IsToken
                || (sent.IsSecret ? FieldNames.IsSecret(scalar.Name) : scalar.Owner == sent.Owner))
            .Select(scalar => scalar.Path);
    }

    private static void Collect(JsonElement element, Scalar place, byte[] value, List<Scalar> found)
    {
        if (element.ValueKind == JsonValueKind.Object)
        {
            var noun = FieldNames.NounOf(place.Name);
            var subject = noun == "" || Wrappers.Contains(noun) ? place.Subject : noun;
            foreach (var member in element.EnumerateObject().Where(member => Holds(member.Value, value)))
            {
                Collect(member.Value, new Scalar(place.Path + Step(member.Name), member.Name, subject), value, found);
            }
        }
        else if (element.ValueKind == JsonValueKind.Array)
        {
            foreach (var (index, item) in element.EnumerateArray().Index().Where(each => Holds(each.Item, value)))
            {
                Collect(item, place with { Path = $"{place.Path}[{index}]" }, value, found);
            }
        }
        else
        {
            found.Add(place with { IsNumber = element.ValueKind == JsonValueKind.Number });
        }
    }

    /// <summary>For an object or an array it only says that it may, from a look at its text.</summary>
    private static bool Holds(JsonElement element, byte[] value)
    {
        var text = JsonMarshal.GetRawUtf8Value(element);
        return element.ValueKind switch
        {
            JsonValueKind.Object or JsonValueKind.Array => text.IndexOf(value) >= 0 || text.Contains((byte)'\\'),
            JsonValueKind.String => element.ValueEquals(value),
            var kind => kind == JsonValueKind.Number && text.SequenceEqual(value),
        };
    }

    /// <summary>A key that is itself an id will differ in a fresh response.</summary>
    private static string Step(string key) =>
        Generated().IsMatch(key) ? ".*"
        : Plain().IsMatch(key) ? $".{key}"
        : $"[{JsonSerializer.Serialize(key)}]";

    [GeneratedRegex(@"^[0-9]+\z|^(?=.{8})(?:[^0-9]*[0-9]){3}")]
    private static partial Regex Generated();

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Plain();

    private sealed record Scalar(string Path, string Name, string Subject, bool IsNumber = false)
    {
        public string? Owner => FieldNames.OwnerOf(Name) is var owner && owner == "" ? Subject : owner;
    }
}
