using BotArmy.Core.Text;
using BotArmy.Features.Shrinking;
using BotArmy.PowerShell.Runs;

namespace BotArmy.PowerShell.Testing;

/// <summary>
/// Writes the command and the test that make a shrunken walk again, with the arguments that the search had.
/// </summary>
internal sealed class FailureScript
{
    private const int MostStepsNamed = 8;
    private const int LongestComment = 110;

    // What a search shares with a replay, beside what any run does. The failure itself settles the seed and the waits.
    private static readonly string[] Carried =
        [nameof(SoloCommand.Context), nameof(SoloCommand.BotId), nameof(SoloCommand.Mock), nameof(SoloCommand.Strict)];

    private readonly CallerArguments values;
    private readonly BtFailure failure;
    private readonly string treeName;
    private readonly string tree;
    private readonly string arguments;

    public FailureScript(PSCmdlet command, BtNode root, BtFailure failure)
    {
        values = new CallerArguments(command);
        this.failure = failure;
        treeName = root.Name;
        tree = values.Write("tree", root);
        string[] parts =
        [
            .. command.MyInvocation.BoundParameters
                .Where(given => Carried.Contains(given.Key) || ReplayCommand.ModeOf(given.Key) != ReplayMode.Never)
                .Select(given => Argument(given.Key, given.Value)).OfType<string>(),
            .. failure.SkippedWaits ? ["-SkipWait"] : Array.Empty<string>(),
            FormattableString.Invariant($"-Seed {failure.Seed} -Choices {string.Join(", ", failure.Choices)}"),
        ];
        arguments = string.Join(' ', parts);
    }

    public string Replay => $"{tree} | Invoke-BtTree {arguments}";

    public string Test(ScriptBlock? reset)
    {
        string[] lines =
        [
            $"Describe {Title(treeName)} {{",
            $"    It {Title($"survives {StepNames()}")} {{",
            Comment($"Died in {failure}"),
            Comment($"Needs {string.Join(", ", values.Needed)} and whatever the blocks below use, as from BeforeAll."),
            .. reset is null ? Array.Empty<string>() : [$"        $null = & {{{reset}}}"],
            $"        {tree} | Assert-BtTree {arguments}{(failure.SawFailedPass ? " -AllowFail" : "")}",
            "    }",
            "}",
        ];
        return string.Join(Environment.NewLine, lines);
    }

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

    private string StepNames() => failure.Trace.Where(
        step => step.Kind is not ("Wait" or "Chance" or "Error")).ToList() switch
    {
        { Count: > 0 and <= MostStepsNamed } steps => string.Join(", ", steps.Select(step => step.Name)),
        _ => $"a walk of {Figures.Count(failure.Trace.Count, "step")}",
    };
}
