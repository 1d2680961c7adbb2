using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.AccessLogs;

/// <summary>A method and a shape of target, with what visitors did there.</summary>
internal sealed partial class RouteStats(string id)
{
    public const int MostSamples = 100;

    /// <summary>Its id in the graph, and the name of its step: GET /albums/{id}?page=</summary>
    public string Label { get; } = id.Replace(Route.Value, "");

    public long Count { get; set; }

    /// <summary>The sessions whose last request it was.</summary>
    public long Stops { get; set; }

    /// <summary>Whole targets, so that the values of one request stay together.</summary>
    public Reservoir<string> Targets { get; } = new(MostSamples);

    public Dictionary<RouteStats, TransitionStats> Transitions { get; } = [];

    /// <summary>The data by which New-BtWalk sends this request.</summary>
    public AttributeMap ToData()
    {
        var space = id.IndexOf(' ');
        var keys = new List<string>();
        var uri = Placeholder().Replace(id[(space + 1)..], match =>
        {
            var before = match.Groups["before"].Value;
            var name = match.Value == Route.Id ? $"{FieldNames.NounOf(before == Route.Id ? "" : before)} id" : before;
            keys.Add(FieldNames.ToKey(name, key => keys.Contains(key, StringComparer.OrdinalIgnoreCase)));
            return "{{" + keys[^1] + "}}";
        });
        var data = new AttributeMap
        {
            ["label"] = Label,
            ["method"] = id[..space],
            ["uri"] = uri,
            ["count"] = Count,
            ["stops"] = Stops,
        };
        var rows = Targets.Items.Select(ValuesOf).ToList();
        foreach (var (column, key) in keys.Index())
        {
            data[$"values.{key}"] = rows.Select(row => Uri.UnescapeDataString(row[column])).ToArray();
        }

        return data;
    }

    private static List<string> ValuesOf(string target)
    {
        var values = new List<string>();
        Route.Split(target, new StringBuilder(), values);
        return values;
    }

    [GeneratedRegex(@"(?<=(?<before>[^/]*)/)\{id\}|(?<=(?<before>[^&=?]*)=)\{\}")]
    private static partial Regex Placeholder();
}
