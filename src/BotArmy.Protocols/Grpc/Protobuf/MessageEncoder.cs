using System.Text.Json.Nodes;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>Turns JSON into a message, by protobuf's JSON mapping.</summary>
/// <param name="unknown">Marks the values that placeholders will give, and that cannot be judged yet.</param>
public sealed class MessageEncoder(string? unknown)
{
    /// <exception cref="BotArmyException">It names the field that is wrong, and never its value.</exception>
    public static byte[] Encode(ProtoMessage type, JsonNode? value, string? unknown = null) =>
        [.. new MessageEncoder(unknown).Message(type, value, type.Name.Split('.')[^1])];

    private static BotArmyException Refusal(string place, string why) =>
        new(ErrorId.InvalidArgument, $"{place} {why.TrimEnd('.')}.");

    private bool IsUnknown(JsonNode? value) =>
        unknown is not null && value is JsonValue && value.ToString().Contains(unknown, StringComparison.Ordinal);

    private List<byte> Message(ProtoMessage type, JsonNode? value, string place)
    {
        var output = new List<byte>();
        try
        {
            if (IsUnknown(value) || (unknown is not null && type.Name == "google.protobuf.Any"))
            {
                return output;
            }

            value = WellKnownTypes.ToOrdinary(type, value);
        }
        catch (FormatException fault)
        {
            throw Refusal(place, fault.Message);
        }

        var given = (value as JsonObject ?? throw Refusal(place, "must be a table"))
            .Where(member => unknown is null || !member.Key.Contains(unknown, StringComparison.Ordinal))
            .Select(member => (Field: type.Find(member.Key) ?? throw NoField(member.Key), member.Value))
            .Where(each => each.Value is not null || (Scalars.TakesNull(each.Field) && !each.Field.IsRepeated))
            .OrderBy(each => each.Field.Number).ToList();
        foreach (var (field, member) in given)
        {
            if (given.Find(other => other.Field.Choice >= 0 && other.Field.Choice == field.Choice).Field is { } rival
                && rival != field)
            {
                throw Refusal(place, $"takes only one of {rival.JsonName} and {field.JsonName}");
            }

            Write(field, member, $"{place}.{field.JsonName}", output);
        }

        return output;

        BotArmyException NoField(string name) => Refusal(
            place, $"has no field '{name}'. {ProtoSchema.Suggest(name, type.Fields.Select(field => field.JsonName))}");
    }

    private void Write(ProtoField field, JsonNode? value, string place, List<byte> output)
    {
        if (IsUnknown(value))
        {
            return;
        }

        // PowerShell makes a list of one item into that item.
        var items = field.IsMap ? Entries(field.Message!, value, place)
            : field.IsRepeated && value is JsonArray list ? list.Where(item => !IsUnknown(item))
            : [value];
        var packed = field.IsPacked ? new List<byte>() : null;
        foreach (var item in items)
        {
            var wire = ToWire(field, item, place);
            if (field.IsRepeated || field.HasPresence || wire.Bits != 0 || !wire.Bytes.IsEmpty)
            {
                wire.Write(packed ?? output, hasTag: packed is null);
            }
        }

        if (packed is [_, ..])
        {
            WireField.Of(field.Number, packed.ToArray()).Write(output);
        }
    }

    private static IEnumerable<JsonNode?> Entries(ProtoMessage entry, JsonNode? value, string place) =>
        (value as JsonObject ?? throw Refusal(place, "must be a table")).Select(member => new JsonObject
        {
            [entry.Fields[0].Name] = member.Key,
            [entry.Fields[1].Name] = member.Value?.DeepClone(),
        });

    private WireField ToWire(ProtoField field, JsonNode? value, string place)
    {
        try
        {
            return field is { Message: { } type, Wire: WireType.Bytes }
                ? WireField.Of(field.Number, Message(type, value, place).ToArray())
                : Scalars.ToWire(field, value);
        }
        catch (FormatException fault)
        {
            throw Refusal(place, fault.Message);
        }
    }
}
