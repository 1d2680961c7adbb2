using System.Buffers;
using System.Text.Encodings.Web;

namespace BotArmy.Structures.Values;

/// <summary>Carries users' data to and from JSON.</summary>
internal static class JsonData
{
    /// <summary>It bounds the recursion here, and ends the writing of data that contains itself.</summary>
    public const int MaxDepth = 64;

    public static JsonWriterOptions WriterOptions => new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NewLine = "\n",
    };

    public static JsonValueReader Reader { get; } = new(
        members => new AttributeMap([.. members.Reverse().DistinctBy(member => member.Key).Reverse()]),
        scalar => scalar.ValueKind != JsonValueKind.Number ? scalar.GetBoolean()
            : scalar.TryGetInt64(out var whole) ? whole
            : scalar.GetRawText().AsSpan().IndexOfAny(".eE") < 0 && scalar.TryGetDecimal(out var large) ? large
            : (object)scalar.GetDouble());

    /// <exception cref="InvalidStructureDataException">JSON cannot hold the value.</exception>
    public static string Text(object? value, string owner)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, WriterOptions))
        {
            Write(writer, value, owner);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <param name="owner">Whose data it is, for the error: "node 'a'".</param>
    public static void Write(Utf8JsonWriter writer, object? value, string owner, int depth = 0)
    {
        switch (UserValue.Unwrap(value))
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case (double or float) and var number when !double.IsFinite(UserValue.Number(number)!.Value):
                throw Refusal(owner, $"holds {UserValue.Text(number)}");
            case var number when UserValue.IsNumber(number):
                JsonSerializer.Serialize(writer, number);
                break;
            case var scalar when UserValue.IsScalar(scalar):
                writer.WriteStringValue(UserValue.Text(scalar));
                break;
            case var container:
                WriteContainer(writer, container, owner, depth);
                break;
        }
    }

    private static void WriteContainer(Utf8JsonWriter writer, object value, string owner, int depth)
    {
        if (depth == MaxDepth)
        {
            throw Refusal(owner, $"is nested over {MaxDepth} levels deep, or contains itself");
        }

        if (UserValue.Members(value) is { } members)
        {
            writer.WriteStartObject();
            foreach (var (name, member) in members)
            {
                writer.WritePropertyName(name);
                Write(writer, member, owner, depth + 1);
            }

            writer.WriteEndObject();
            return;
        }

        writer.WriteStartArray();
        foreach (var item in UserValue.Items(value) ?? throw Refusal(owner, $"holds a {value.GetType().Name}"))
        {
            Write(writer, item, owner, depth + 1);
        }

        writer.WriteEndArray();
    }

    private static InvalidStructureDataException Refusal(string owner, string problem) => new(
        $"The data of {owner} {problem}, which JSON cannot store. Use text, numbers, booleans, arrays and hashtables.");
}
