using System.Text.Json.Nodes;
using static Google.Protobuf.Reflection.FieldDescriptorProto.Type;

namespace BotArmy.Protocols.Grpc.Protobuf;

/// <summary>
/// Numbers, texts, bytes and enums between JSON and the wire. Any of them may come as text, as a feed's values do.
/// </summary>
internal static class Scalars
{
    private const string NullValue = ".google.protobuf.NullValue";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static bool TakesNull(ProtoField field) => field.TypeName is NullValue or ".google.protobuf.Value";

    /// <exception cref="FormatException">It says what the value must be.</exception>
    public static WireField ToWire(ProtoField field, JsonNode? value)
    {
        var text = value is null && field.TypeName == NullValue ? "0"
            : value is JsonValue ? value.ToString()
            : throw new FormatException("must be one value, not null, a list or a table");
        return field.Type switch
        {
            TypeString => WireField.Of(field.Number, Encoding.UTF8.GetBytes(text)),
            TypeBytes => WireField.Of(field.Number, FromBase64(text)),
            _ => new(field.Number, field.Wire, ToBits(field, text), default),
        };
    }

    public static JsonNode? ToJson(ProtoField field, WireField value) => field.Type switch
    {
        TypeString => Encoding.UTF8.GetString(value.Bytes.Span),
        TypeBytes => Convert.ToBase64String(value.Bytes.Span),
        TypeBool => value.Bits != 0,
        TypeInt32 or TypeSfixed32 => (int)value.Bits,
        TypeUint32 or TypeFixed32 => (uint)value.Bits,
        TypeSint32 => (int)FromZigZag((uint)value.Bits),
        TypeInt64 or TypeSfixed64 => ((long)value.Bits).ToString(Invariant),
        TypeUint64 or TypeFixed64 => value.Bits.ToString(Invariant),
        TypeSint64 => FromZigZag(value.Bits).ToString(Invariant),
        TypeDouble when BitConverter.UInt64BitsToDouble(value.Bits) is var number =>
            double.IsFinite(number) ? number : number.ToString(Invariant),
        TypeFloat when BitConverter.UInt32BitsToSingle((uint)value.Bits) is var number =>
            float.IsFinite(number) ? number : number.ToString(Invariant),
        _ when field.TypeName == NullValue => null,
        _ => Array.Find(field.Options, option => option.Number == (int)value.Bits).Name ?? (JsonNode)(int)value.Bits,
    };

    private static ulong ToBits(ProtoField field, string text) => field.Type switch
    {
        TypeBool => bool.TryParse(text, out var flag)
            ? Convert.ToUInt64(flag)
            : throw new FormatException("must be true or false"),
        TypeInt32 or TypeSfixed32 => (ulong)(long)Whole(text, int.MinValue, int.MaxValue),
        TypeUint32 or TypeFixed32 => (ulong)Whole(text, 0, uint.MaxValue),
        TypeSint32 => ToZigZag((long)Whole(text, int.MinValue, int.MaxValue)),
        TypeInt64 or TypeSfixed64 => (ulong)(long)Whole(text, long.MinValue, long.MaxValue),
        TypeUint64 or TypeFixed64 => (ulong)Whole(text, 0, ulong.MaxValue),
        TypeSint64 => ToZigZag((long)Whole(text, long.MinValue, long.MaxValue)),
        TypeDouble => BitConverter.DoubleToUInt64Bits(Real<double>(text)),
        TypeFloat => BitConverter.SingleToUInt32Bits(Real<float>(text)),
        TypeEnum => (ulong)(long)Option(field, text),
        _ => throw new FormatException("is a group of proto2, which cannot be sent"),
    };

    private static decimal Whole(string text, decimal least, decimal most) =>
        decimal.TryParse(text, NumberStyles.Float, Invariant, out var number)
        && decimal.IsInteger(number) && number >= least && number <= most
            ? number
            : throw new FormatException(string.Create(Invariant, $"must be a whole number from {least} to {most}"));

    private static T Real<T>(string text)
        where T : System.Numerics.INumberBase<T> =>
        T.TryParse(text, NumberStyles.Float, Invariant, out var number)
        && (T.IsFinite(number) || !text.Any(char.IsAsciiDigit))
            ? number
            : throw new FormatException("must be a number in its type's range");

    private static int Option(ProtoField field, string text) =>
        field.Options.Where(option => option.Name.Equals(text, StringComparison.OrdinalIgnoreCase))
            .OrderBy(option => option.Name != text).Select(int? (option) => option.Number).FirstOrDefault()
        ?? (int.TryParse(text, Invariant, out var number) ? number : throw new FormatException(
            $"is no value of {field.TypeName[1..]}. "
            + ProtoSchema.Suggest(text, field.Options.Select(option => option.Name)).TrimEnd('.')));

    private static byte[] FromBase64(string text)
    {
        var standard = text.Replace('-', '+').Replace('_', '/').PadRight((text.Length + 3) / 4 * 4, '=');
        var bytes = new byte[standard.Length];
        return Convert.TryFromBase64String(standard, bytes, out var length)
            ? bytes[..length]
            : throw new FormatException("must be a byte array, or text in Base64");
    }

    private static ulong ToZigZag(long number) => (ulong)((number << 1) ^ (number >> 63));

    private static long FromZigZag(ulong bits) => (long)(bits >> 1) ^ -(long)(bits & 1);
}
