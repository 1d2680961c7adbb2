using System.Management.Automation;
using System.Management.Automation.Language;
using BotArmy.PowerShell.Commands.Runs;

namespace BotArmy.PowerShell.Commands.Armies;

/// <summary>Writes the start of the command that replays a bot, in the caller's own terms where it can.</summary>
internal sealed class ReplayCommand(PSCmdlet command)
{
    // What a lone bot needs in order to act as it did in the army. Values that may be secret go by variable only.
    private static readonly string[] Literal =
    [
        "BaseUri", "SkipCertificateCheck", "HttpVersion", "MaximumRedirection", "MaximumBodySize",
        "OnStart", "OnStop", "OnAction", "OnMessage",
    ];

    private static readonly string[] ByVariable = ["SharedData", "Certificate", "Proxy"];

    private readonly CallerVariables variables = new(command);

    /// <param name="otherwise">The expression for the tree if no variable holds it.</param>
    public string For(BtNode tree, string otherwise) => string.Join(
        ' ',
        command.MyInvocation.BoundParameters
            .Select(parameter => Argument(parameter.Key, Unwrap(parameter.Value))).OfType<string>()
            .Prepend($"{variables.Holding(tree) ?? otherwise} | Invoke-BtTree"));

    private static object? Unwrap(object? value) => (value as PSObject)?.BaseObject ?? value;

    private static string Quote(object value) => $"'{CodeGeneration.EscapeSingleQuotedStringContent(value.ToString())}'";

    /// <returns>Null for a node that no variable holds. The command then names one for the user to fill.</returns>
    private string? Hook(object? given) => Unwrap(given) switch
    {
        { } value when variables.Holding(value) is { } variable => variable,
        ScriptBlock block => $"{{{block}}}",
        object[] parts when parts.Select(Hook).ToList() is var texts && !texts.Contains(null) =>
            string.Join(", ", texts),
        _ => null,
    };

    private string? Argument(string name, object? value)
    {
        if (value is null || !(Literal.Contains(name) || ByVariable.Contains(name)))
        {
            return null;
        }

        var text = ByVariable.Contains(name) ? variables.Holding(value) : value switch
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
