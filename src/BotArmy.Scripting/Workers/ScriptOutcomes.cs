using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Workers;

/// <summary>Reads how a script ended: its last output, or its error and where that arose.</summary>
internal static partial class ScriptOutcomes
{
    private static readonly Dictionary<string, Outcome> Words = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Succeed"] = Outcome.Succeed,
        ["Fail"] = Outcome.Fail(),
        ["Continue"] = Outcome.Continue,
        ["Done"] = Outcome.Done,
    };

    /// <summary>The last output, out of its wrapper unless that is all there is to it.</summary>
    public static object? ValueOf(IReadOnlyList<object?> output) => output switch
    {
        [.., PSObject { BaseObject: not PSCustomObject } wrapped] => wrapped.BaseObject,
        [.., var last] => last,
        [] => null,
    };

    /// <returns>Null for text that is no outcome.</returns>
    public static Outcome? Of(object? value) => value switch
    {
        // The cause of a failed response is counted under its request.
        false or BotResponse { Succeeded: false } => Outcome.Fail(),
        string or BtOutcome => Words.TryGetValue(value.ToString()!, out var outcome) ? outcome : null,
        _ => Outcome.Succeed,
    };

    public static Outcome OfCheck(object? value) =>
        Of(value) is { Kind: BtOutcome.Fail } failed ? failed : Outcome.Succeed;

    /// <param name="callerFrames">How many frames of the call stack lie outside the script.</param>
    public static Outcome Of(Exception fault, ScriptSource source, int callerFrames = 0) => fault switch
    {
        BreakException => Stray("'break' was used outside a loop. Use 'return' to leave an action.", source),
        ContinueException => Stray("'continue' was used outside a loop. Return 'Continue' to run again.", source),
        ExitException => Stray("'exit' was used in an action. Use 'return', or return 'Done' to end the bot.", source),
        IContainsErrorRecord { ErrorRecord: { } record } => Of(
            record,
            source,
            callerFrames,
            record.Exception is ParentContainsErrorRecordException ? fault.Message : null),
        _ => Stray(fault.Message, source),
    };

    public static Outcome Of(ErrorRecord error, ScriptSource source, int callerFrames = 0, string? message = null)
    {
        // The stack, since Write-Error puts its caller's position in the record and not its own.
        var places = Frame().Matches(error.ScriptStackTrace ?? "").SkipLast(callerFrames).Select(PlaceOf).ToList();
        var place = places switch
        {
            [var inner, .., var outer] when inner != outer => $"{inner}, called from {outer}",
            [var only, ..] => only,
            _ when error.InvocationInfo is { ScriptLineNumber: > 0 } call =>
                ScriptSource.PlaceOf(call.ScriptName, call.ScriptLineNumber),
            _ => source.Place,
        };
        return Outcome.Error($"{message ?? MessageOf(error)} (at {place})");
    }

    private static string PlaceOf(Match frame) => ScriptSource.PlaceOf(
        frame.Groups["file"].Value is not "<No file>" and var file ? file : null,
        int.Parse(frame.Groups["line"].ValueSpan, CultureInfo.InvariantCulture));

    // A web cmdlet puts the whole body of a reply in the details, and its status in the exception.
    private static string MessageOf(ErrorRecord error) =>
        error.Exception is HttpRequestException ? error.Exception.Message : error.ToString();

    private static Outcome Stray(string message, ScriptSource source) =>
        Outcome.Error($"{message} (at {source.Place})");

    [GeneratedRegex(@"^at .*?, (?<file>.+): line (?<line>\d+)\r?$", RegexOptions.Multiline)]
    private static partial Regex Frame();
}
