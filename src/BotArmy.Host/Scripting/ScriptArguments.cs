using BotArmy.Core.Text;

namespace BotArmy.Host.Scripting;

/// <summary>Writes command-line words as PowerShell source in which names bind and values stay text.</summary>
internal static partial class ScriptArguments
{
    public static string ToSource(IEnumerable<string> words) => string.Join(' ', words.Select(ToSource));

    private static string ToSource(string word)
    {
        if (NamedArgument().Match(word) is not { Success: true } match)
        {
            return PowerShellLiteral.Quote(word);
        }

        var name = "-" + match.Groups["name"].Value;
        return match.Groups["value"] is { Success: true, Value: var value } ? $"{name}:{AttachedValue(value)}" : name;
    }

    /// <summary>A switch takes a Boolean and no text, as in -Wait:false.</summary>
    private static string AttachedValue(string text) =>
        bool.TryParse(text.TrimStart('$'), out var flag) ? $"${flag}" : PowerShellLiteral.Quote(text);

    [GeneratedRegex(@"\A--?(?<name>[\p{L}_][\p{L}\d_]*)(?:[:=](?<value>.*))?\z", RegexOptions.Singleline)]
    private static partial Regex NamedArgument();
}
