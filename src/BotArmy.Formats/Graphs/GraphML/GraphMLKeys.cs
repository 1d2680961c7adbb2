using BotArmy.Formats.Graphs.Common;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.GraphML;

/// <summary>The keys of a GraphML file. One id may serve nodes and edges differently, so scope is part of it.</summary>
internal sealed class GraphMLKeys
{
    private readonly Dictionary<string, List<(string Scope, string Name, AttributeType Type)>> byId = [];
    private readonly List<(string Scope, Entry Default)> defaults = [];

    public void Add(string id, string scope, string name, AttributeType type, object? defaultValue)
    {
        byId.TryAdd(id, []);
        byId[id].Add((scope, name, type));
        if (defaultValue is not null)
        {
            defaults.Add((scope, new(name, defaultValue)));
        }
    }

    /// <summary>The key of that scope, or else any of that id.</summary>
    public (string Name, AttributeType Type)? Find(string id, string scope)
    {
        if (!byId.TryGetValue(id, out var keys))
        {
            return null;
        }

        foreach (var key in keys)
        {
            if (key.Scope == scope)
            {
                return (key.Name, key.Type);
            }
        }

        return (keys[0].Name, keys[0].Type);
    }

    public void AddDefaults(string scope, List<Entry> attributes)
    {
        foreach (var (owner, entry) in defaults)
        {
            if ((owner == scope || owner == "all") && GraphMLElement.IndexOf(attributes, entry.Key) < 0)
            {
                attributes.Add(entry);
            }
        }
    }
}
