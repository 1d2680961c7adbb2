using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Formats.Written.Common;

/// <summary>Turns the ways in which other tools point into a response into sources for -Extract.</summary>
internal static partial class Sources
{
    /// <returns>Null if -Extract would refuse it.</returns>
    public static string? Valid(string source)
    {
        try
        {
            return new Extractor("Value", Template.Escape(source)).IsFilled ? Template.Escape(source) : null;
        }
        catch (BotArmyException)
        {
            return null;
        }
    }

    /// <summary>Other tools let the $ be left out, and take a hyphen in a name and a number after a dot.</summary>
    public static string? OfJsonPath(string path) => Valid(LooseName().Replace(
        path.StartsWith('$') ? path : path.StartsWith('[') ? $"${path}" : $"$.{path}",
        step => step.Groups["index"].Success ? $"[{step.Groups["index"]}]" : $"['{step.Groups["name"]}']"));

    [GeneratedRegex(@"\.(?:(?<index>[0-9]+)|(?<name>\w+-[\w-]*))(?=[.\[]|\z)")]
    private static partial Regex LooseName();
}
