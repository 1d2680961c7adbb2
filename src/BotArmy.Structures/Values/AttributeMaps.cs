namespace BotArmy.Structures.Values;

/// <summary>Makes attribute maps, which scripts only receive.</summary>
public static class AttributeMaps
{
    public static AttributeMap Of(params KeyValuePair<string, object?>[] entries) => new(entries);

    /// <returns>Null unless the value has members.</returns>
    public static AttributeMap? From(object? value) => AttributeMap.From(value);
}
