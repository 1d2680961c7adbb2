using System.Text.Json.Nodes;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>
/// Turns a message into JSON, by protobuf's JSON mapping. Fields at their default are there too, so that a check can
/// ask for a 0.
/// </summary>
public static class MessageDecoder
{
    private const int Deepest = 100;

    /// <exception cref="InvalidDataException">The bytes are no such message.</exception>
    public static JsonNode? Decode(ProtoMessage type, ReadOnlyMemory<byte> bytes, int depth = 0)
    {
        var all = depth < Deepest ? WireField.AllIn(bytes) : throw new InvalidDataException("It is nested too deep.");
        var byNumber = all.ToLookup(value => value.Number);
        var members = new JsonObject();
        foreach (var field in type.Fields)
        {
            var values = Unpack(field, byNumber[field.Number]);
            if (field.IsMap)
            {
                members[field.JsonName] = ToMap(field.Message!, values, depth);
            }
            else if (field.IsRepeated)
            {
                members[field.JsonName] = new JsonArray([.. values.Select(value => ToJson(field, value, depth))]);
            }
            else if (values.Count > 0 ? IsChosen(type, field, all) : !field.HasPresence || type.IsMapEntry)
            {
                // Of a repeated value the last counts, but the parts of a message are merged.
                var value = field.Message is null || values.Count == 1
                    ? values.LastOrDefault()
                    : WireField.Of(field.Number, values.SelectMany(part => part.Bytes.ToArray()).ToArray());
                members[field.JsonName] = ToJson(field, value, depth);
            }
        }

        try
        {
            return WellKnownTypes.FromOrdinary(type, members, depth);
        }
        catch (Exception fault) when (fault is ArgumentOutOfRangeException or OverflowException)
        {
            throw new InvalidDataException($"A {type.Name} is out of range.", fault);
        }
    }

    /// <summary>Of the fields of a oneof, the last to come counts.</summary>
    private static bool IsChosen(ProtoMessage type, ProtoField field, List<WireField> all) => field.Choice is null
        || all.FindLast(value => type.Fields.Any(each => each.Number == value.Number && each.Choice == field.Choice))
            .Number == field.Number;

    private static JsonNode? ToJson(ProtoField field, WireField value, int depth) =>
        field.Message is { } type ? Decode(type, value.Bytes, depth + 1) : Scalars.ToJson(field, value);

    private static JsonObject ToMap(ProtoMessage entry, List<WireField> values, int depth)
    {
        var map = new JsonObject();
        foreach (var pair in values.Select(value => Decode(entry, value.Bytes, depth + 1)!.AsObject()))
        {
            pair.Remove(entry.Fields[1].JsonName, out var value);
            map[$"{pair[entry.Fields[0].JsonName]}"] = value;
        }

        return map;
    }

    /// <summary>A list of numbers may come packed or not. A value of another layout is an unknown field.</summary>
    private static List<WireField> Unpack(ProtoField field, IEnumerable<WireField> values)
    {
        var found = new List<WireField>();
        foreach (var value in values)
        {
            found.AddRange(value.Wire == field.Wire ? [value] : []);
            var isPacked = field is { IsRepeated: true, Wire: not (WireType.Bytes or WireType.GroupStart) };
            for (var rest = isPacked ? value.Bytes : default; !rest.IsEmpty;)
            {
                found.Add(WireField.Read(field.Number, field.Wire, ref rest));
            }
        }

        return found;
    }
}
