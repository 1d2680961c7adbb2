namespace BotArmy.Formats.Graphs.Common;

/// <summary>Converts between typed attribute values and their text.</summary>
internal static class AttributeTypes
{
    /// <returns>Null for a name that neither GraphML nor SQL has.</returns>
    public static AttributeType? Named(string name) => name.Trim().ToUpperInvariant() switch
    {
        "STRING" or "VARCHAR" or "VARCHAR2" or "NVARCHAR" or "CHAR" or "TEXT" => AttributeType.String,
        "BOOLEAN" or "BOOL" or "BIT" => AttributeType.Boolean,
        "INT" or "INTEGER" or "TINYINT" or "SMALLINT" or "SHORT" or "BYTE" => AttributeType.Int,
        "LONG" or "BIGINT" => AttributeType.Long,
        "FLOAT" or "REAL" => AttributeType.Float,
        "DOUBLE" or "DECIMAL" or "NUMERIC" => AttributeType.Double,
        _ => null,
    };

    public static AttributeType Of(object value) => value switch
    {
        bool => AttributeType.Boolean,
        int or short or ushort or byte or sbyte => AttributeType.Int,
        long or uint or ulong and <= long.MaxValue => AttributeType.Long,
        float => AttributeType.Float,
        double or decimal => AttributeType.Double,
        _ => AttributeType.String,
    };

    /// <returns>The type that holds the values of both; null unless they are the same or both numbers.</returns>
    public static AttributeType? Widen(AttributeType one, AttributeType other) =>
        one == other ? one
        : one < AttributeType.Int || other < AttributeType.Int ? null
        : one <= AttributeType.Long && other <= AttributeType.Long ? AttributeType.Long
        : AttributeType.Double;

    /// <summary>Writers often understate a size, so an int may come back as a long, and a float is a double.</summary>
    /// <returns>Null for text that is not of the type.</returns>
    public static object? Parse(string text, AttributeType type) => type switch
    {
        AttributeType.String => text,
        AttributeType.Boolean => ParseBoolean(text),
        AttributeType.Int when int.TryParse(text, CultureInfo.InvariantCulture, out var small) => small,
        <= AttributeType.Long when long.TryParse(text, CultureInfo.InvariantCulture, out var large) => large,
        _ => UserValue.Number(text),
    };

    public static bool? ParseBoolean(string text) =>
        bool.TryParse(text, out var flag) ? flag : text.Trim() switch { "1" => true, "0" => false, _ => null };
}
