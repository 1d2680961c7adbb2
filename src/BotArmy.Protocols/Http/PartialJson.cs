namespace BotArmy.Protocols.Http;

/// <summary>
/// Builds only as much of a response's Json as it takes to follow one chain of names and indexes to a plain value. The
/// dictionaries on the way have all their keys, and the arrays their length, so a script that reads the chain cannot
/// tell. No script may get hold of one of them.
/// </summary>
/// <param name="steps">Each is a name, or an index from 0.</param>
public sealed class PartialJson(object[] steps)
{
    // Building it all costs about as much as this many passes, and is done once.
    private const int MostPasses = 4;

    private static readonly object Whole = new();

    /// <returns>False if the response's own Json must be read.</returns>
    public bool TryRead(BotResponse response, out object? json)
    {
        json = Whole;
        if (!response.HasBuiltJson && response.PartialReads++ < MostPasses && response.IsUtf8)
        {
            try
            {
                var reader = new Utf8JsonReader(response.Bytes, new() { MaxDepth = JsonValues.Deepest });
                reader.Read();
                json = Read(ref reader, response.Bytes, 0);
                json = json == Whole || reader.Read() ? Whole : json;
            }
            catch (Exception fault) when (fault is JsonException or InvalidOperationException)
            {
                json = Whole;
            }
        }

        return json != Whole;
    }

    /// <summary>
    /// Half of a surrogate pair anywhere makes the whole no JSON, and only reading a text finds that.
    /// </summary>
    private static object? Skip(ref Utf8JsonReader reader)
    {
        var depth = reader.CurrentDepth;
        do
        {
            _ = reader.ValueIsEscaped ? reader.GetString() : null;
        }
        while ((reader.CurrentDepth > depth
            || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray) && reader.Read());

        return null;
    }

    private static bool Is(object step, string name) => name.Equals(step as string, StringComparison.OrdinalIgnoreCase);

    private object? Read(ref Utf8JsonReader reader, byte[] bytes, int depth) => reader.TokenType switch
    {
        JsonTokenType.StartObject or JsonTokenType.StartArray when depth == steps.Length => Whole,
        JsonTokenType.StartObject => ReadObject(ref reader, bytes, depth),
        JsonTokenType.StartArray => ReadArray(ref reader, bytes, depth),
        JsonTokenType.String => reader.GetString(),
        _ => JsonValues.Parse(bytes.AsMemory((int)reader.TokenStartIndex..(int)reader.BytesConsumed)),
    };

    private object ReadObject(ref Utf8JsonReader reader, byte[] bytes, int depth)
    {
        List<KeyValuePair<string, object?>> members = [];
        var isFound = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            var isNext = Is(steps[depth], name);
            reader.Read();
            var value = isNext ? Read(ref reader, bytes, depth + 1) : Skip(ref reader);
            if (value == Whole)
            {
                return Whole;
            }

            isFound |= isNext;
            members.Add(new(name, value));
        }

        // Any other name may be a member of the dictionary itself, such as Values.
        return isFound && JsonValues.ToDictionary(members) is var table && table.Contains(steps[depth]) ? table : Whole;
    }

    private object ReadArray(ref Utf8JsonReader reader, byte[] bytes, int depth)
    {
        // Any other name is asked of every item.
        if (steps[depth] is not int && !Is(steps[depth], "Count") && !Is(steps[depth], "Length"))
        {
            return Whole;
        }

        List<object?> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(steps[depth] as int? == items.Count ? Read(ref reader, bytes, depth + 1) : Skip(ref reader));
            if (items[^1] == Whole)
            {
                return Whole;
            }
        }

        return items.ToArray();
    }
}
