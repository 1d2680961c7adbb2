namespace BotArmy.Reporting.Json;

/// <summary>
/// A value in a document being read. A wrong one throws a <see cref="JsonException"/> that gives its jq path.
/// </summary>
public sealed class JsonField
{
    // Far beyond any run, and small enough that sums of them cannot overflow.
    public const long LargestCount = 1_000_000_000_000_000;
    private const decimal LongestMilliseconds = 10_000_000_000_000;

    private readonly JsonField? parent;
    private readonly string? name;
    private readonly int index;

    public JsonField(JsonElement root) => Element = root;

    private JsonField(JsonElement element, JsonField parent, string? name, int index)
    {
        Element = element;
        this.parent = parent;
        this.name = name;
        this.index = index;
    }

    public JsonElement Element { get; }

    private string Path => parent is null ? "" : parent.Path + (name is null ? $"[{index}]" : $".{name}");

    public JsonField this[string member] =>
        Optional(member) ?? throw new JsonException($"{Path}.{member} is missing");

    /// <returns>Null for a member that is absent or null.</returns>
    public JsonField? Optional(string member) =>
        Element.ValueKind != JsonValueKind.Object ? throw Expected("an object")
        : Element.TryGetProperty(member, out var value) && value.ValueKind != JsonValueKind.Null
            ? new JsonField(value, this, member, 0)
            : null;

    public IEnumerable<JsonField> Items() => Element.ValueKind == JsonValueKind.Array
        ? Element.EnumerateArray().Select((item, place) => new JsonField(item, this, null, place))
        : throw Expected("an array");

    public string Text()
    {
        try
        {
            return Element.GetString() ?? throw Expected("text");
        }
        catch (InvalidOperationException)
        {
            throw Expected("text");
        }
    }

    public bool Flag() =>
        Element.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? Element.GetBoolean()
            : throw Expected("true or false");

    public long Whole(long least = 0, long most = LargestCount) =>
        Exact() is { } value && decimal.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Expected(FormattableString.Invariant($"a whole number from {least} to {most}"));

    /// <summary>A place in a list of so many items.</summary>
    public int Place(int count = int.MaxValue) => (int)Whole(0, count - 1L);

    /// <summary>JSON has no NaN or infinity, so those come as text.</summary>
    public double Number() => Element.ValueKind switch
    {
        JsonValueKind.Number when Element.TryGetDouble(out var value) => value,
        JsonValueKind.String when Text() is "NaN" or "Infinity" or "-Infinity" =>
            double.Parse(Text(), CultureInfo.InvariantCulture),
        _ => throw Expected("a number"),
    };

    public double Amount() => Number() is >= 0 and < double.PositiveInfinity and var value
        ? value
        : throw Expected("a number of 0 or more");

    public TimeSpan Milliseconds() => Exact() is { } value && Math.Abs(value) <= LongestMilliseconds
        ? new TimeSpan((long)Math.Round(value * TimeSpan.TicksPerMillisecond))
        : throw Expected("a number of milliseconds");

    public DateTimeOffset Instant() =>
        Element.ValueKind == JsonValueKind.String && Element.TryGetDateTimeOffset(out var instant)
            ? instant
            : throw Expected("an ISO 8601 time");

    public T OneOf<T>()
        where T : struct, Enum => Enum.IsDefined(typeof(T), Text())
            ? Enum.Parse<T>(Text())
            : throw Expected("one of " + string.Join(", ", Enum.GetNames<T>()));

    public JsonException Expected(string what) => new($"{(parent is null ? "it" : Path)} should be {what}");

    private decimal? Exact() =>
        Element.ValueKind == JsonValueKind.Number && Element.TryGetDecimal(out var value) ? value : null;
}
