namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>
/// What a value may be, in the terms of JSON Schema, whichever version of OpenAPI said it. Schemas may form cycles, so
/// each is filled in after it is made. Its values are plain data, as <see cref="JsonValues"/> reads them.
/// </summary>
public sealed class Schema
{
    public static Schema Any { get; } = new();

    public JsonTypes Types { get; set; }

    /// <summary>It allows null whatever else it says, as "nullable" does before version 3.1.</summary>
    public bool IsNullable { get; set; }

    public string? Format { get; set; }

    public IReadOnlyList<object?> Options { get; set; } = [];

    public IReadOnlyList<object?> Examples { get; set; } = [];

    public object? Default { get; set; }

    public Bound? Minimum { get; set; }

    public Bound? Maximum { get; set; }

    public decimal? MultipleOf { get; set; }

    public (int Least, int Most) Length { get; set; } = (0, int.MaxValue);

    public TextPattern? Pattern { get; set; }

    public Schema? Items { get; set; }

    public (int Least, int Most) Count { get; set; } = (0, int.MaxValue);

    public bool HasUniqueItems { get; set; }

    public OrderedDictionary<string, Schema> Properties { get; } = [];

    public HashSet<string> Required { get; } = [];

    /// <summary>The schema of the properties that are not named. Null if there may be none.</summary>
    public Schema? Others { get; set; } = Any;

    public bool IsReadOnly { get; set; }

    public bool IsWriteOnly { get; set; }

    public IReadOnlyList<Schema> AllOf { get; set; } = [];

    /// <summary>Both anyOf and oneOf. Few documents keep the branches of a oneOf apart, so several may fit.</summary>
    public IReadOnlyList<Schema> AnyOf { get; set; } = [];

    /// <summary>This schema and all that its allOf brings in.</summary>
    public IReadOnlyList<Schema> Parts => field ??= Reach(schema => schema.AllOf);

    /// <summary>The parts, and those of every branch.</summary>
    public IReadOnlyList<Schema> Possible => field ??= Reach(schema => schema.AllOf.Concat(schema.AnyOf));

    private List<Schema> Reach(Func<Schema, IEnumerable<Schema>> next)
    {
        List<Schema> found = [this];
        HashSet<Schema> seen = [this];
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(next(found[index]).Where(seen.Add));
        }

        return found;
    }

    public readonly record struct Bound(double Value, bool IsExclusive);
}
