using System.Management.Automation;
using BotArmy.Engine.Results;

namespace BotArmy.PowerShell.Commands.Testing;

/// <summary>
/// Writes the command and the test that make a shrunken walk again, with the arguments that the search had.
/// </summary>
internal sealed class FailureScript
{
    private const int MostStepsNamed = 8;
    private const int LongestComment = 110;

    private static readonly string[] MaybeSecret = ["SharedData", "Certificate", "Proxy"];

    // What a search shares with a replay, but for what the failure itself settles and what only watches.
    private static readonly HashSet<string> Carried =
    [
        .. typeof(SoloCommand).GetProperties()
            .Where(property => property.IsDefined(typeof(ParameterAttribute), inherit: true))
            .Select(property => property.Name)
            .Except([nameof(SoloCommand.Tree), nameof(SoloCommand.Seed), nameof(SoloCommand.SkipWait)])
            .Where(name => !name.StartsWith("Log", StringComparison.Ordinal)),
    ];

    private readonly CallerArguments values;
    private readonly BtFailure failure;
    private readonly string treeName;
    private readonly string tree;
    private readonly string arguments;

    public FailureScript(PSCmdlet command, BtNode root, BtFailure failure)
    {
        (values, this.failure, treeName) = (new CallerArguments(command), failure, root.Name);
        tree = values.Write("tree", root);
        string[] parts =
        [
            .. command.MyInvocation.BoundParameters.Where(given => Carried.Contains(given.Key))
                .Select(given => Argument(given.Key, given.Value)).OfType<string>(),
            .. failure.Walk.SkippedWaits ? ["-SkipWait"] : Array.Empty<string>(),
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
        CallerArguments.Quote(text.ReplaceLineEndings(" ").Replace('<', '(').Replace('>', ')'));

    private static string Comment(string text) => $"        # {PlainText.Fit(text, LongestComment).TrimEnd()}";

    private string? Argument(string name, object? value) => value switch
    {
        SwitchParameter flag => flag ? $"-{name}" : null,
        object[] and [var only] => Argument(name, only),
        _ => $"-{name} {values.Write(name, value, MaybeSecret.Contains(name))}",
    };

    private string StepNames() => failure.Trace.Where(
        step => step.Kind is not ("Wait" or "Chance" or "Error")).ToList() switch
    {
        { Count: > 0 and <= MostStepsNamed } steps => string.Join(", ", steps.Select(step => step.Name)),
        _ => $"a walk of {Figures.Count(failure.Trace.Count, "step")}",
    };
}
