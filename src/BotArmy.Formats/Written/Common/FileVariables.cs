using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Written.Common;

/// <summary>
/// Fills the {{variables}} of a file. One with a value is written out, unless it is a secret. A secret, and one with no
/// value, is an input of the run.
/// </summary>
/// <param name="special">Is asked first, with the place and the name. It gives null for an ordinary variable.</param>
internal sealed partial class FileVariables(RunValues values, Func<string, string, string?> special)
{
    private const int LongestValue = 10 << 20;

    private readonly Dictionary<string, (string Value, bool IsSecret)> known = [];
    private readonly HashSet<string> open = [];

    public void Set(string name, string value, bool isSecret = false) => known[name] = (value, isSecret);

    public string Fill(string place, string text) => Reference().Replace(text, reference =>
    {
        var name = reference.Groups[1].Value.Trim();
        var filled = special(place, name) ?? ValueOf(place, name.TrimStart('%'));
        return name[0] == '%' ? Uri.EscapeDataString(filled) : filled;
    });

    [GeneratedRegex("""\{\{(\s*[\w$%][^{}\r\n]{0,255})\}\}""")]
    private static partial Regex Reference();

    private string ValueOf(string place, string name)
    {
        if (!known.TryGetValue(name, out var variable))
        {
            return values.Input(name);
        }

        var filled = open.Add(name) ? Fill(place, variable.Value) : throw Refusal("is defined by itself");
        open.Remove(name);
        var isSecret = variable.IsSecret || FieldNames.HoldsSecret(name, filled == "" ? " " : filled);
        return filled.Length > LongestValue ? throw Refusal("is over 10 MB once it is filled")
            : isSecret && !RunValues.AreIn(filled) ? values.Input(name)
            : filled;

        BotArmyException Refusal(string why) => new(ErrorId.InvalidFile, $"At {place}, {{{{{name}}}}} {why}.");
    }
}
