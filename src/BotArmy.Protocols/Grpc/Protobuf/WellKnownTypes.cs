using System.Text.Json.Nodes;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>
/// The types of google.protobuf that have a JSON of their own. Each is turned to and from the JSON that it would have
/// as an ordinary message.
/// </summary>
internal static partial class WellKnownTypes
{
    private const string Package = "google.protobuf.";
    private const string Seconds = "yyyy-MM-dd'T'HH:mm:ss";
    private const decimal Billion = 1e9m;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <exception cref="FormatException">It says what the value must be.</exception>
    public static JsonNode? ToOrdinary(ProtoMessage type, JsonNode? value) => KindOf(type) switch
    {
        null => value,
        "Timestamp" => FromInstant($"{value}"),
        "Duration" => FromDuration($"{value}"),
        "FieldMask" => Holding("paths", new JsonArray([
            .. $"{value}".Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(path => (JsonNode)Capital().Replace(path, letter => "_" + letter.Value.ToLowerInvariant())),
        ])),
        "Any" => FromAny(type, value),
        "Value" => Holding(
            value?.GetValueKind() switch
            {
                null => "nullValue",
                JsonValueKind.Object => "structValue",
                JsonValueKind.Array => "listValue",
                JsonValueKind.String => "stringValue",
                JsonValueKind.Number => "numberValue",
                _ => "boolValue",
            },
            value),
        _ => Holding(type.Fields[0].JsonName, value),
    };

    public static JsonNode? FromOrdinary(ProtoMessage type, JsonObject value, int depth) => KindOf(type) switch
    {
        null => value,
        "Timestamp" => DateTime.UnixEpoch.AddSeconds(Number(value["seconds"])).ToString(Seconds, Invariant)
            + $"{Fraction(value)}Z",
        "Duration" => string.Create(
            Invariant,
            $"{(Number(value["seconds"]) < 0 || Number(value["nanos"]) < 0 ? "-" : "")}"
            + $"{Math.Abs(Number(value["seconds"]))}{Fraction(value)}s"),
        "FieldMask" => string.Join(',', value["paths"]!.AsArray().Select(path => ProtoField.ToCamelCase($"{path}"))),
        "Any" => ToAny(type, value, depth),
        _ => Detach(value),
    };

    private static string? KindOf(ProtoMessage type) =>
        type.Name.StartsWith(Package, StringComparison.Ordinal) && type.Name[Package.Length..] is var kind
        && kind is "Timestamp" or "Duration" or "FieldMask" or "Any" or "Struct" or "Value" or "ListValue"
            or "DoubleValue" or "FloatValue" or "Int64Value" or "UInt64Value" or "Int32Value" or "UInt32Value"
            or "BoolValue" or "StringValue" or "BytesValue"
            ? kind
            : null;

    private static JsonObject Holding(string name, JsonNode? value) => new() { [name] = value?.DeepClone() };

    private static JsonNode? Detach(JsonObject holder)
    {
        var only = holder.FirstOrDefault().Value;
        holder.Clear();
        return only;
    }

    private static long Number(JsonNode? value) => long.Parse($"{value}", Invariant);

    /// <summary>With 0, 3, 6 or 9 digits.</summary>
    private static string Fraction(JsonObject value) =>
        Math.Abs(Number(value["nanos"])).ToString("D9", Invariant).TrimEnd('0') is { Length: > 0 } digits
            ? "." + digits.PadRight((digits.Length + 2) / 3 * 3, '0')
            : "";

    private static JsonObject Time(decimal seconds, decimal fraction) =>
        new() { ["seconds"] = seconds, ["nanos"] = decimal.Truncate(fraction * Billion) };

    /// <summary>A time with no offset is UTC. .NET would round nanoseconds, so they are read apart.</summary>
    private static JsonObject FromInstant(string text) =>
        Instant().Match(text) is { Success: true, Groups: var parts } && DateTimeOffset.TryParse(
            parts["whole"].Value + parts["offset"].Value, Invariant, DateTimeStyles.AssumeUniversal, out var instant)
            ? Time(instant.ToUnixTimeSeconds(), decimal.Parse("0" + parts["fraction"].Value, Invariant))
            : throw new FormatException("must be a DateTime, or text such as 2026-01-31T12:00:00Z");

    private static JsonObject FromDuration(string text)
    {
        var seconds = text is [.. var digits, 's']
            && decimal.TryParse(digits, NumberStyles.Float, Invariant, out var read)
            ? read
            : text.Contains(':') && TimeSpan.TryParse(text, Invariant, out var span)
                ? (decimal)span.Ticks / TimeSpan.TicksPerSecond
                : throw new FormatException("must be a TimeSpan, or seconds such as 1.5s");
        return Time(decimal.Truncate(seconds), seconds % 1);
    }

    private static JsonObject FromAny(ProtoMessage any, JsonNode? value)
    {
        if (value is JsonObject { Count: 0 })
        {
            return [];
        }

        var members = value?.DeepClone() as JsonObject;
        var address = members is not null && members.Remove("@type", out var given) ? $"{given}" : "";
        var type = any.Schema.FindMessage(address.Split('/')[^1])
            ?? throw new FormatException("needs an '@type' that names a known message: type.googleapis.com/a.Name");
        var bytes = MessageEncoder.Encode(type, KindOf(type) is null ? members : members!["value"]);
        return new() { ["typeUrl"] = address, ["value"] = Convert.ToBase64String(bytes) };
    }

    /// <summary>The content of a type that the schema lacks stays in Base64.</summary>
    private static JsonObject ToAny(ProtoMessage any, JsonObject value, int depth)
    {
        var address = $"{value["typeUrl"]}";
        var type = any.Schema.FindMessage(address.Split('/')[^1]);
        var content = type is null
            ? value["value"]
            : MessageDecoder.Decode(type, Convert.FromBase64String($"{value["value"]}"), depth + 1);
        var members = type is not null && KindOf(type) is null ? content!.AsObject() : Holding("value", content);
        members.Insert(0, "@type", address);
        return address == "" ? [] : members;
    }

    [GeneratedRegex(
        @"^(?<whole>\d{4}-\d\d-\d\d([T ]\d\d:\d\d:\d\d)?)(?<fraction>\.\d{1,9})?(?<offset>Z|[+-]\d\d:\d\d)?$")]
    private static partial Regex Instant();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
