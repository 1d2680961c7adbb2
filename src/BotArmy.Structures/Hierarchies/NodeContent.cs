using BotArmy.Structures.Values;

namespace BotArmy.Structures.Hierarchies;

/// <summary>All that a node carries, replaced as one so that a reader needs no lock.</summary>
/// <param name="Extra">Fields of a file's record that mean nothing here, kept to be written back.</param>
internal sealed record NodeContent(string? Name, object? Data, KeyValuePair<string, object?>[] Extra)
{
    public static readonly NodeContent None = new(null, null, []);

    /// <summary>PowerShell passes null for a string as "", so an empty name is no name.</summary>
    /// <exception cref="InvalidStructureDataException">JSON cannot hold the data.</exception>
    public static NodeContent Checked(string? id, string? name, object? data)
    {
        name = string.IsNullOrEmpty(name) ? null : name;
        data = UserValue.Unwrap(data);
        if (data is not (null or string))
        {
            JsonData.Text(data, $"node '{name ?? id}'");
        }

        return new(name, data, []);
    }
}
