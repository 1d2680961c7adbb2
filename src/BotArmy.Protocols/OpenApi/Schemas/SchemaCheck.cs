namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>Holds the JSON of a response against its schema.</summary>
internal static partial class SchemaCheck
{
    private const int MostOptionsShown = 8;

    /// <returns>The first fault and its place, such as "$.tags[*] is a number, not text"; or null.</returns>
    public static string? Of(JsonElement value, Schema schema) => Check(value, schema, null) is { } fault
        ? "$" + fault
        : null;

    /// <param name="open">The schemas whose branches are being tried on this value. One may lead back to them.</param>
    private static string? Check(JsonElement value, Schema schema, Schema[]? open)
    {
        if (value.ValueKind == JsonValueKind.Null && schema.Parts.Any(part => part.IsNullable))
        {
            return null;
        }

        foreach (var part in schema.Parts)
        {
            if ((OfType(value, part) ?? OfOptions(value, part) ?? OfContent(value, part, schema)
                ?? OfBranches(value, part, open)) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string? OfType(JsonElement value, Schema schema)
    {
        var type = value.ValueKind switch
        {
            JsonValueKind.Object => JsonTypes.Table,
            JsonValueKind.Array => JsonTypes.List,
            JsonValueKind.String => JsonTypes.Text,
            JsonValueKind.Number => JsonTypes.Number | (double.IsInteger(value.GetDouble()) ? JsonTypes.Whole : 0),
            JsonValueKind.Null => JsonTypes.Null,
            _ => JsonTypes.Truth,
        };
        return schema.Types == JsonTypes.None || (schema.Types & type) != 0
            ? null
            : $" is {Describe(type & ~JsonTypes.Whole)}, not {Describe(schema.Types)}";
    }

    private static string Describe(JsonTypes types) => string.Join(
        " or ",
        Enum.GetValues<JsonTypes>().Reverse().Where(type => (types & type) != 0).Select(type => type switch
        {
            JsonTypes.Table => "an object",
            JsonTypes.List => "an array",
            JsonTypes.Text => "a string",
            JsonTypes.Number => "a number",
            JsonTypes.Whole => "an integer",
            JsonTypes.Truth => "a boolean",
            _ => "null",
        }));

    private static string? OfOptions(JsonElement value, Schema schema) =>
        schema.Options.Count == 0 || schema.Options.Any(option => value.ValueKind switch
        {
            JsonValueKind.String => option is not null && value.ValueEquals(UserValue.Text(option)),
            JsonValueKind.Number => UserValue.Number(option) == value.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean().Equals(option),
            JsonValueKind.Null => option is null,
            _ => option is ICollection,
        })
            ? null
            : $" is none of {Wording.List(schema.Options.Select(UserValue.Text), MostOptionsShown)}";

    private static string? OfBranches(JsonElement value, Schema schema, Schema[]? open)
    {
        if (schema.AnyOf.Count == 0 || open?.Contains(schema) == true)
        {
            return null;
        }

        var faults = new List<string>();
        foreach (var branch in schema.AnyOf)
        {
            if (Check(value, branch, [.. open ?? [], schema]) is not { } fault)
            {
                return null;
            }

            faults.Add(fault);
        }

        // A fault that lies deeper is of the branch that came nearest.
        var nearest = faults.MaxBy(fault => fault.IndexOf(' '))!;
        return faults.Count == 1 || nearest[0] != ' ' ? nearest : $" fits none of its {faults.Count} schemas";
    }

    private static string? OfContent(JsonElement value, Schema part, Schema whole) => value.ValueKind switch
    {
        JsonValueKind.Object => OfObject(value, part, whole),
        JsonValueKind.Array => OfSize(value.GetArrayLength(), part.Count, "items") ?? OfItems(value, part.Items),
        JsonValueKind.String => OfText(value.GetString()!, part),
        JsonValueKind.Number => OfNumber(value.GetDouble(), part),
        _ => null,
    };

    private static string? OfObject(JsonElement value, Schema part, Schema whole)
    {
        foreach (var name in part.Required)
        {
            if (!value.TryGetProperty(name, out _) && !whole.Parts.Any(each =>
                each.Properties.GetValueOrDefault(name)?.Parts.Any(inner => inner.IsWriteOnly) == true))
            {
                return $" lacks '{name}'";
            }
        }

        foreach (var member in value.EnumerateObject())
        {
            // Generators close each part of an allOf, and mean the whole.
            var schema = part.Properties.GetValueOrDefault(member.Name) ?? part.Others
                ?? (whole.Possible.Any(each => each.Properties.ContainsKey(member.Name)) ? Schema.Any : null);
            if (schema is null)
            {
                return $" has '{member.Name}', which the document does not allow";
            }

            if (schema != Schema.Any && Check(member.Value, schema, null) is { } fault)
            {
                return $".{(part.Properties.ContainsKey(member.Name) ? member.Name : "*")}{fault}";
            }
        }

        return null;
    }

    private static string? OfItems(JsonElement value, Schema? items) => items is null ? null : value.EnumerateArray()
        .Select(item => Check(item, items, null)).OfType<string>().Select(fault => "[*]" + fault).FirstOrDefault();

    private static string? OfText(string text, Schema schema) =>
        OfSize(text.Length - text.Count(char.IsLowSurrogate), schema.Length, "characters")
        ?? (schema.Pattern?.Allows(text) == false ? $" does not match {schema.Pattern}"
            : HasFormat(text, schema.Format) ? null
            : $" is no {schema.Format}");

    private static bool HasFormat(string text, string? format) => format switch
    {
        "date" => DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out _),
        "date-time" => Instant().IsMatch(text),
        "uuid" => Guid.TryParseExact(text, "D", out _),
        _ => true,
    };

    private static string? OfNumber(double number, Schema schema) =>
        schema.Minimum is { } least && (least.IsExclusive ? number <= least.Value : number < least.Value)
            ? FormattableString.Invariant($" is {(least.IsExclusive ? "not over" : "under")} {least.Value}")
        : schema.Maximum is { } most && (most.IsExclusive ? number >= most.Value : number > most.Value)
            ? FormattableString.Invariant($" is {(most.IsExclusive ? "not under" : "over")} {most.Value}")
        : null;

    private static string? OfSize(int size, (int Least, int Most) range, string things) =>
        size < range.Least ? $" has under {range.Least} {things}"
        : size > range.Most ? $" has over {range.Most} {things}"
        : null;

    /// <summary>RFC 3339 wants an offset, but .NET writes none for a DateTime of no kind.</summary>
    [GeneratedRegex(@"^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:?\d\d)?\z")]
    private static partial Regex Instant();
}
