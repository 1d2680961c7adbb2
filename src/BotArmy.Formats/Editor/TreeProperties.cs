namespace BotArmy.Formats.Editor;

/// <summary>The values that {{key}} stands for in one use of a tree. A value is never searched for more keys.</summary>
/// <param name="layers">The first that has a key gives its value.</param>
internal sealed partial class TreeProperties(params IReadOnlyDictionary<string, object?>[] layers)
{
    /// <summary>Subtrees that hand on "{{a}}{{a}}" would double a text at each level.</summary>
    private const int LongestText = 65_536;

    /// <summary>Reads the {{key}} that begins at a position, if one does.</summary>
    public bool TryRead(string text, ref int position, out object? value)
    {
        var match = KeyHere().Match(text, position);
        value = match.Success ? this[match.Groups["key"].Value] : null;
        position += match.Length;
        return match.Success;
    }

    /// <summary>A node's property with its keys filled in. One key by itself keeps the type of its value.</summary>
    public object? Expand(object? property)
    {
        if (property is not string text)
        {
            return property;
        }

        var end = 0;
        if (TryRead(text, ref end, out var whole) && end == text.Length)
        {
            return whole;
        }

        var length = 0;
        return KeyAnywhere().Replace(text, match =>
        {
            var value = UserValue.Text(this[match.Groups["key"].Value]);
            CheckLength(length += value.Length);
            return value;
        });
    }

    public static void CheckLength(int length)
    {
        if (length > LongestText)
        {
            throw new BotArmyException(ErrorId.LimitExceeded, $"a text would be over {LongestText} characters long.");
        }
    }

    private object? this[string key] => layers.FirstOrDefault(layer => layer.ContainsKey(key)) is { } found
        ? found[key]
        : throw new BotArmyException(
            ErrorId.MissingValue,
            $"{{{{{key}}}}} has no value. Add it to the tree's properties, or give -Property @{{ '{key}' = ... }}.");

    [GeneratedRegex(@"\G\{\{ {0,8}(?<key>[\p{L}_][\w.-]{0,255}) {0,8}\}\}")]
    private static partial Regex KeyHere();

    [GeneratedRegex(@"\{\{ {0,8}(?<key>[\p{L}_][\w.-]{0,255}) {0,8}\}\}")]
    private static partial Regex KeyAnywhere();
}
