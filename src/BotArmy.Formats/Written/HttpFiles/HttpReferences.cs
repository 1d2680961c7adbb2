using BotArmy.Formats.Written.Common;

namespace BotArmy.Formats.Written.HttpFiles;

/// <summary>
/// The {{...}} of an .http file that are no variables: built-in values, and parts of earlier responses.
/// </summary>
internal sealed partial class HttpReferences(RunValues values, Losses losses)
{
    /// <summary>The number of each named request that has been read.</summary>
    public Dictionary<string, int> Requests { get; } = [];

    /// <returns>Null for an ordinary variable.</returns>
    public string? Find(string place, string reference)
    {
        var ofRequest = OfRequest().Match(reference);
        if (!ofRequest.Success && (reference[0] != '$' || reference.StartsWith("$shared.", StringComparison.Ordinal)))
        {
            return null;
        }

        if ((ofRequest.Success ? FindInResponse(ofRequest) : FindBuiltIn(reference)) is { } mark)
        {
            return mark;
        }

        losses.Add(place, $"{{{{{reference}}}}}, which is an input instead"
            + (ofRequest.Success && !Requests.ContainsKey(ofRequest.Groups["name"].Value)
                ? ", since no request before it has that name"
                : ""));
        return values.Input(reference);
    }

    [GeneratedRegex(@"\A(?<name>[\w-]+)\.(?<side>request|response)\.(?<part>body|headers)\.(?<path>.+)")]
    private static partial Regex OfRequest();

    private string? FindBuiltIn(string reference) => reference.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
    {
        ["$guid" or "$uuid" or "$random.uuid"] => values.BuiltIn("$guid"),
        ["$timestamp" or "$randomInt" or "$isoTimestamp"] => values.BuiltIn(reference),
        ["$datetime", "iso8601"] => values.BuiltIn("$isoTimestamp"),
        ["$processEnv" or "$dotenv", var name] => values.Input(name),

        // Their upper bound never comes up.
        ["$randomInt", var from, var to] when int.TryParse(from, CultureInfo.InvariantCulture, out var least)
            && int.TryParse(to, CultureInfo.InvariantCulture, out var bound) && least < bound =>
            values.BuiltIn(FormattableString.Invariant($"$randomInt {least} {bound - 1}")),
        _ => null,
    };

    private string? FindInResponse(Match reference)
    {
        var name = reference.Groups["name"].Value;
        var path = reference.Groups["path"].Value;
        var source = reference.Groups["part"].Value == "headers" ? Sources.Valid($"header:{path}")
            : path == "*" ? "regex:(?s).+"
            : path[0] == '/' ? Sources.Valid($"xpath:{path}")
            : Sources.OfJsonPath(path);
        return source is not null && reference.Groups["side"].Value == "response"
            && Requests.TryGetValue(name, out var number)
            ? values.Extracted($"{name} {path.Split('.', '/')[^1]}", number, source)
            : null;
    }
}
