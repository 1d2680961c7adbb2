using BotArmy.Core.Text;
using BotArmy.Features.Shrinking;

namespace BotArmy.PowerShell.Testing;

/// <summary>
/// Writes the command and the test that make a shrunken walk again, with the arguments that the search had.
/// </summary>
internal sealed class FailureScript
{
    private const int MostStepsNamed = 8;

    // What a search shares with a replay, beside what any run does. The failure itself settles the seed and the waits.
    private static readonly string[] Carried =
        [nameof(SoloCommand.Context), nameof(SoloCommand.BotId), nameof(SoloCommand.Mock), nameof(SoloCommand.Strict)];

    private readonly PesterText text;
    private readonly BtFailure failure;
    private readonly string treeName;
    private readonly string tree;
    private readonly string arguments;

    public FailureScript(PSCmdlet command, BtNode root, BtFailure failure)
    {
        text = new PesterText(command);
        this.failure = failure;
        treeName = root.Name;
        tree = text.Tree(root);
        string[] parts =
        [
            .. text.Arguments(Carried),
            .. failure.SkippedWaits ? ["-SkipWait"] : Array.Empty<string>(),
            FormattableString.Invariant($"-Seed {failure.Seed} -Choices {string.Join(", ", failure.Choices)}"),
        ];
        arguments = string.Join(' ', parts);
    }

    public string Replay => $"{tree} | Invoke-BtTree {arguments}";

    public string Test(ScriptBlock? reset) => text.Test(
        treeName,
        $"survives {StepNames()}",
        $"Died in {failure}",
        [
            .. reset is null ? Array.Empty<string>() : [$"$null = & {{{reset}}}"],
            $"{tree} | Assert-BtTree {arguments}{(failure.SawFailedPass ? " -AllowFail" : "")}",
        ]);

    private string StepNames() => failure.Trace.Where(
        step => step.Kind is not ("Wait" or "Chance" or "Error")).ToList() switch
    {
        { Count: > 0 and <= MostStepsNamed } steps => string.Join(", ", steps.Select(step => step.Name)),
        _ => $"a walk of {Figures.Count(failure.Trace.Count, "step")}",
    };
}
