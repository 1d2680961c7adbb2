using System.Collections.Specialized;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>Makes the tables of a step's arguments.</summary>
internal static class ArgumentTable
{
    /// <returns>Null for a table that would be empty.</returns>
    public static OrderedDictionary? Of(IEnumerable<(string Name, object? Value)> entries, bool keepsNull = false)
    {
        var table = new OrderedDictionary();
        foreach (var (name, value) in entries.Where(entry => keepsNull || entry.Value is not null))
        {
            table.Add(name, value);
        }

        return table.Count > 0 ? table : null;
    }
}
