using BotArmy.Core.Text;

namespace BotArmy.PowerShell.Runs;

/// <summary>
/// Writes values as PowerShell again: by the caller's variable if one holds the value, or else in full.
/// </summary>
internal sealed class CallerArguments(PSCmdlet command)
{
    private readonly CallerVariables variables = new(command);

    /// <summary>The variables that the text so far relies on.</summary>
    public SortedSet<string> Needed { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="name">Names a variable for the user to fill, if the value can be written in no other way.</param>
    /// <param name="isSecret">The value must never be written out.</param>
    public string Write(string name, object? value, bool isSecret = false)
    {
        value = UserValue.Unwrap(value);
        var variable = value is Uri uri ? variables.Holding(uri)
            : value is null or string or ValueType ? null
            : variables.Holding(value);
        if (variable is null && !isSecret && PowerShellLiteral.TryWrite(value, Other) is { } literal)
        {
            return literal;
        }

        Needed.Add(variable ??= "$" + name);
        return variable;
    }

    private string? Other(object value) => value switch
    {
        Uri { IsAbsoluteUri: true, UserInfo: "" } uri => PowerShellLiteral.Quote(uri.OriginalString),
        ScriptBlock block => $"{{{block}}}",
        BtNode node when variables.Holding(node) is { } variable => Write(variable, node),
        _ => null,
    };
}
