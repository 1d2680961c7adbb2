using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Written.Common;

namespace BotArmy.Formats.Written.HttpFiles;

/// <summary>Finds the environments of an .http file, in its folder or the nearest one above that has any.</summary>
internal static class HttpEnvironments
{
    private const string Shared = "$shared";

    // Each overrules those before it. The last two are kept out of version control, and so hold the secrets.
    private static readonly string[] Files =
        [".vscode/settings.json", "http-client.env.json", "http-client.env.json.user", "http-client.private.env.json"];

    /// <param name="chosen">Null for the shared values alone.</param>
    /// <returns>The names of the environments.</returns>
    public static List<string> Load(string folder, string? chosen, FileVariables variables, Action<string> warn)
    {
        var found = Find(folder, warn);
        var names = found.Select(each => each.Name).Where(name => name != Shared).Distinct().ToList();
        if (chosen is not null && !names.Contains(chosen, StringComparer.OrdinalIgnoreCase))
        {
            throw new BotArmyException(
                ErrorId.NotFound,
                $"There is no environment '{chosen}'. " + (names.Count > 0
                    ? $"Choose one of {string.Join(", ", names)}."
                    : "No http-client.env.json or .vscode/settings.json above the file has any."));
        }

        var inUse =
            found.Where(each => each.Name == Shared || each.Name.Equals(chosen, StringComparison.OrdinalIgnoreCase));
        foreach (var (_, members, isPrivate) in inUse.OrderBy(each => each.Name != Shared))
        {
            // A table names a vault or another provider of a secret.
            foreach (var (name, value) in members.Members)
            {
                var isSecret =
                    value.Members.Any() || (isPrivate && !value.Text.Contains("://", StringComparison.Ordinal));
                variables.Set(
                    name, value.Literal.Replace("{{$shared ", "{{$shared.", StringComparison.Ordinal), isSecret);
            }
        }

        foreach (var (name, value) in found.Where(each => each.Name == Shared).SelectMany(each => each.Values.Members))
        {
            variables.Set($"$shared.{name}", value.Literal);
        }

        return names;
    }

    private static List<(string Name, LooseJson Values, bool IsPrivate)> Find(string? folder, Action<string> warn)
    {
        var found = new List<(string, LooseJson, bool)>();
        for (; folder is not null && found.Count == 0; folder = Path.GetDirectoryName(folder))
        {
            foreach (var (number, name) in Files.Index().Where(each => File.Exists(Path.Combine(folder, each.Item))))
            {
                var json = LooseJson.Read(Path.Combine(folder, name), warn);
                var environments = number == 0 ? json["rest-client.environmentVariables"] : json;
                found.AddRange(environments.Members.Select(each => (each.Name, each.Value, number > 1)));
            }
        }

        return found;
    }
}
