using BotArmy.Reporting.Json;

namespace BotArmy.Cluster.Api;

/// <summary>
/// Settings as a JSON object, or as bot_army took them: the text of an Elixir keyword list of literals.
/// </summary>
internal static partial class KeywordList
{
    /// <summary>Text in quotes, which stays as it is; a key; or an atom.</summary>
    [GeneratedRegex(
        """(?<text>"(?:[^"\\]|\\.)*")|(?<key>[A-Za-z_][\w?!]*):|:(?<atom>[A-Za-z_]\w*)|(?<nil>\bnil\b)""",
        RegexOptions.NonBacktracking)]
    private static partial Regex Word { get; }

    public static IDictionary Read(JsonField? field)
    {
        var json = field is null ? "{}"
            : field.Element.ValueKind == JsonValueKind.String ? ToJson(field.Text())
            : field.Element.GetRawText();
        return JsonValues.Parse(json) as IDictionary
            ?? throw field!.Expected("an object, or a keyword list of plain values such as [albums: 20]");
    }

    private static string ToJson(string keywords) => keywords.Trim() is ['[', .. var pairs, ']']
        ? $"{{{Word.Replace(pairs, Translate)}}}"
        : "";

    private static string Translate(Match word) => word.Groups["key"].Success ? $"\"{word.Groups["key"]}\":"
        : word.Groups["atom"].Success ? $"\"{word.Groups["atom"]}\""
        : word.Groups["nil"].Success ? "null" : word.Value;
}
