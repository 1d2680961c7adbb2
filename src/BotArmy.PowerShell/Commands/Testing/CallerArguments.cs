using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using BotArmy.PowerShell.Commands.Runs;

namespace BotArmy.PowerShell.Commands.Testing;

/// <summary>
/// Writes values as PowerShell again: by the caller's variable if one holds the value, or else in full.
/// </summary>
internal sealed class CallerArguments(PSCmdlet command)
{
    private const int DeepestLiteral = 8;

    private readonly CallerVariables variables = new(command);

    /// <summary>The variables that the text so far relies on.</summary>
    public SortedSet<string> Needed { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static string Quote(string text) => $"'{CodeGeneration.EscapeSingleQuotedStringContent(text)}'";

    /// <param name="name">Names a variable for the user to fill, if the value can be written in no other way.</param>
    /// <param name="isSecret">The value must never be written out.</param>
    public string Write(string name, object? value, bool isSecret = false)
    {
        value = Unwrap(value);
        var variable = value is Uri uri ? variables.Holding(uri)
            : value is null or string or ValueType ? null
            : variables.Holding(value);
        if (variable is null && !isSecret && Literal(value, 0) is { } literal)
        {
            return literal;
        }

        Needed.Add(variable ??= "$" + name);
        return variable;
    }

    private static object? Unwrap(object? value) => (value as PSObject)?.BaseObject ?? value;

    private static string? Joined(string open, IEnumerable<string?> parts, string separator, string close) =>
        parts.ToList() is var all && all.Contains(null) ? null : open + string.Join(separator, all) + close;

    private string? Literal(object? value, int depth) => Unwrap(value) switch
    {
        _ when depth > DeepestLiteral => null,
        null => "$null",
        bool flag => flag ? "$true" : "$false",
        (string or Enum) and var text => Quote(text.ToString()!),
        (int or long or decimal or double and > double.MinValue and < double.MaxValue) and var number =>
            Convert.ToString(number, CultureInfo.InvariantCulture),
        Uri { IsAbsoluteUri: true, UserInfo: "" } uri => Quote(uri.OriginalString),
        ScriptBlock block => $"{{{block}}}",
        BtNode node when variables.Holding(node) is { } variable => Write(variable, node),
        IDictionary table =>
            Joined("@{ ", table.Keys.Cast<object>().Select(key => Entry(key, table[key], depth + 1)), "; ", " }"),
        object?[] items =>
            Joined(items is [IList] ? "@(, " : "@(", items.Select(item => Literal(item, depth + 1)), ", ", ")"),
        _ => null,
    };

    private string? Entry(object key, object? value, int depth) =>
        Joined("", [Literal(key, depth), Literal(value, depth)], " = ", "");
}
