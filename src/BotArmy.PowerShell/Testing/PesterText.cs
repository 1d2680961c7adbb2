using BotArmy.Core.Text;
using BotArmy.PowerShell.Runs;

namespace BotArmy.PowerShell.Testing;

/// <summary>Writes a Pester test that does again what a cmdlet did, in its caller's own terms.</summary>
internal sealed class PesterText(PSCmdlet command)
{
    private const int LongestComment = 110;

    private readonly CallerArguments values = new(command);

    public string Tree(BtNode root) => values.Write("tree", root);

    /// <summary>The given arguments that say how any run acts, and those that are named.</summary>
    public IEnumerable<string> Arguments(string[] carried) => command.MyInvocation.BoundParameters
        .Where(given => carried.Contains(given.Key) || ReplayCommand.ModeOf(given.Key) != ReplayMode.Never)
        .Select(given => Argument(given.Key, given.Value)).OfType<string>();

    /// <summary>Call it last, since it lists the variables that the other text uses.</summary>
    public string Test(string subject, string claim, string? finding, IEnumerable<string> statements) => string.Join(
        Environment.NewLine,
        [
            $"Describe {Title(subject)} {{",
            $"    It {Title(claim)} {{",
            .. finding is null ? Array.Empty<string>() : [Comment(finding)],
            Comment($"Needs {string.Join(", ", values.Needed)} and whatever the blocks below use, as from BeforeAll."),
            .. statements.Select(statement => $"        {statement}"),
            "    }",
            "}",
        ]);

    /// <summary>Pester evaluates what stands between angle brackets in a name, so a name has none.</summary>
    private static string Title(string text) =>
        PowerShellLiteral.Quote(text.ReplaceLineEndings(" ").Replace('<', '(').Replace('>', ')'));

    private static string Comment(string text) => $"        # {PlainText.Fit(text, LongestComment).TrimEnd()}";

    private string? Argument(string name, object? value) => value switch
    {
        SwitchParameter flag => flag ? $"-{name}" : null,
        object[] and [var only] => Argument(name, only),
        _ => $"-{name} {values.Write(name, value, ReplayCommand.ModeOf(name) == ReplayMode.ByVariable)}",
    };
}
