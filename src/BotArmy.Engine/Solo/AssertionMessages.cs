using BotArmy.Core.Text;

namespace BotArmy.Engine.Solo;

/// <summary>
/// What a failed assertion says. Each line is a labelled sentence, since a console may run them together.
/// </summary>
public static class AssertionMessages
{
    private const int MostSteps = 8;
    private const int MostErrors = 3;
    private const int LongestExcerpt = 400;

    public static string For(BtNode tree, BtResult result) => Lines(
    [
        $"Expected the tree '{tree.Name}' to succeed, but {Ending(result).TrimEnd('.')}.",
        result.Path is null ? null : $"Path: {result.Path}.",
        .. LastSteps(result.Trace),
        Response(result.Trace),
        FormattableString.Invariant($"Seed: {result.Seed}{(result.BotId == 0 ? "" : $", bot {result.BotId}")}"),
    ]);

    public static string For(BotResult result) => Lines(
    [
        $"Expected the run '{result.Name}' to pass, but it {(result.IsComplete ? "failed" : "is not complete")}:",
        result.IsComplete
            ? null
            : "  - It was still running when this result was taken. Use Wait-BotArmy or Stop-BotArmy first.",
        .. result.Reasons.Select(reason => $"  - {reason.TrimEnd('.')}."),
        .. result.Errors.Take(MostErrors).SelectMany(Describe),
        result.Errors.Count > MostErrors ? $"... and {result.Errors.Count - MostErrors} more in .Errors" : null,
        .. result.Warnings.Select(warning => $"Warning: {warning}"),
        FormattableString.Invariant($"Seed: {result.Seed}"),
    ]);

    /// <summary>The end of a trace, numbered from its start.</summary>
    private static IEnumerable<string> LastSteps(ReadOnlyCollection<BtTraceEntry> trace) => trace.Count == 0 ? [] :
    [
        "Last steps:",
        .. trace.Index().TakeLast(MostSteps).Select(step => $"  {step.Index + 1}. {step.Item}"
            + $" in {Figures.Milliseconds(step.Item.Duration.TotalMilliseconds)}"
            + (step.Item.Message is { } message ? $" ({Excerpt(message)})." : ".")),
    ];

    private static string Ending(BtResult result) => result switch
    {
        { Death: { } death } => $"the bot died in '{death.Step}': {death.Cause}",
        { Outcome: BtOutcome.Error, Error: { } error } => $"it did not end. {error}",
        _ when result.Trace.LastOrDefault(step => step.Path == result.Path) is { Outcome: BtOutcome.Fail } failed =>
            $"it failed in '{failed.Name}'" + (failed.Message is null ? "" : $": {failed.Message}"),
        _ => $"it ended with {result.Outcome}",
    };

    /// <summary>
    /// A check often stands just after its request, so a response that succeeded is better than none.
    /// </summary>
    private static string? Response(IReadOnlyList<BtTraceEntry> trace) =>
        trace.TakeLast(MostSteps).LastOrDefault(step => step.Response is not null) is { } last
            ? $"{(last.Outcome == BtOutcome.Succeed ? "Last response" : "Response")} to '{last.Name}': "
                + Excerpt($"{last.Response}")
            : null;

    private static string?[] Describe(BotError error) =>
    [
        $"{(error.Outcome == BtOutcome.Error ? "Died" : "Failed")} {Figures.Count(error.Count, "time")} "
            + $"in '{error.Step}': {Excerpt(error.Message).TrimEnd('.')}.",
        $"  Path: {error.Path}.",
        error.Replay is null ? null : $"  Replay: {error.Replay}",
    ];

    private static string Excerpt(string text) => PlainText.Fit(text, LongestExcerpt).TrimEnd();

    private static string Lines(string?[] lines) => string.Join(Environment.NewLine, lines.OfType<string>());
}
