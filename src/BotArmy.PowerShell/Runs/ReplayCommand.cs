using BotArmy.Core.Text;

namespace BotArmy.PowerShell.Runs;

/// <summary>Writes the start of the command that replays a bot, in the caller's own terms where it can.</summary>
internal sealed class ReplayCommand(PSCmdlet command)
{
    private static readonly string[] Hooks =
        [nameof(RunCommand.OnStart), nameof(RunCommand.OnStop), nameof(RunCommand.OnAction)];

    private readonly CallerVariables variables = new(command);

    /// <summary>How a lone bot gets a parameter of its run, in order to act as it did there.</summary>
    public static ReplayMode ModeOf(string parameter) =>
        OptionBinder.ReplayModeOf(parameter) ?? (Hooks.Contains(parameter) ? ReplayMode.ByValue : ReplayMode.Never);

    /// <param name="otherwise">The expression for the tree if no variable holds it.</param>
    public string For(BtNode tree, string otherwise) => string.Join(
        ' ',
        command.MyInvocation.BoundParameters
            .Select(parameter => Argument(parameter.Key, UserValue.Unwrap(parameter.Value))).OfType<string>()
            .Prepend($"{variables.Holding(tree) ?? otherwise} | Invoke-BtTree"));

    private static string Quote(object value) => PowerShellLiteral.Quote(value.ToString()!);

    /// <returns>Null for a node that no variable holds. The command then names one for the user to fill.</returns>
    private string? Hook(object? given) => UserValue.Unwrap(given) switch
    {
        { } value when variables.Holding(value) is { } variable => variable,
        ScriptBlock block => $"{{{block}}}",
        object[] parts when parts.Select(Hook).ToList() is var texts && !texts.Contains(null) =>
            string.Join(", ", texts),
        _ => null,
    };

    private string? Argument(string name, object? value)
    {
        if (value is null || ModeOf(name) == ReplayMode.Never)
        {
            return null;
        }

        var text = ModeOf(name) == ReplayMode.ByVariable ? variables.Holding(value) : value switch
        {
            SwitchParameter flag => flag ? "" : null,
            ScriptBlock or BtNode or object[] => Hook(value) ?? "$" + name,
            _ when Uri.TryCreate(value.ToString(), UriKind.Absolute, out var uri) && uri.UserInfo.Length > 0 =>
                Quote(new UriBuilder(uri) { UserName = "", Password = "" }.Uri),
            _ => Quote(value),
        };
        return text is null ? null : $"-{name} {text}".TrimEnd();
    }
}
