using System.Collections.Concurrent;
using BotArmy.Protocols.Http;

namespace BotArmy.Scripting.Workers;

/// <summary>
/// Gives calls their outcomes, and warns a run once about each action whose last output looks like a slip.
/// </summary>
internal sealed class CallOutcomes
{
    private const int LongestSample = 40;

    private readonly ConcurrentDictionary<CapturedScript, bool> warned = new();

    public static Outcome OfStopped(ScriptCall call)
    {
        if (call.IsCancelled || call.Timeout is not { } timeout || call.Stopped - call.Started < timeout)
        {
            return Outcome.Interrupted;
        }

        return TimedOut(call.Channel, call.Spent + timeout, call.Spent + call.Stopped - call.Started);
    }

    public static Outcome TimedOut(IChannel channel, TimeSpan timeout, TimeSpan duration)
    {
        channel.Meter.SetDuration(duration);
        return Outcome.Fail($"Timed out: the action did not end within {Durations.Format(timeout)}");
    }

    public static string Describe(ScriptCall call) =>
        $"The script of '{call.Channel.Node.Name}' (at {call.Script.Definition.Block.Source.Place})";

    public Outcome Of(ScriptCall call, object? value)
    {
        if (call.Script.Definition.IsCheck)
        {
            return ScriptOutcomes.OfCheck(value);
        }

        var meant = value is BtNode ? null : ScriptOutcomes.Of(value);
        if ((meant is null || value is string || call.ExitCode != 0) && !warned.ContainsKey(call.Script)
            && SlipOf(call, value, meant) is { } slip && warned.TryAdd(call.Script, true))
        {
            call.Channel.Run.Warn($"{Describe(call)} {slip}");
        }

        var outcome = meant ?? Outcome.Succeed;
        return call.Channel.Phase == Phase.Load ? outcome : HookResponses.Judge(call.Channel, outcome);
    }

    private static string? SlipOf(ScriptCall call, object? value, Outcome? meant) => (value, meant?.Kind) switch
    {
        (BtNode, _) => $"made the node '{Sample(call, value)}', which does not run it. Put the node in the tree, or "
            + "use a cmdlet for scripts, such as Invoke-BotRequest.",
        (string text, { } kind and not BtOutcome.Succeed) when text != kind.ToString() =>
            $"ended with the text '{text}', which was taken as the outcome '{kind}'. If that is meant, write "
            + $"'{kind}'. If the text is only data, end with $true.",
        (not (bool or string or BtOutcome), BtOutcome.Succeed) or (_, null) when IgnoresExitCode(call, value) =>
            $"ran a program that ended with exit code {call.ExitCode}, and succeeded all the same. To judge the "
            + "program, end with: $LASTEXITCODE -eq 0",
        (_, null) => $"ended with the text '{Sample(call, value!)}', which is no outcome, so it succeeded. "
            + "End with $true, $false, 'Succeed', 'Fail', 'Continue' or 'Done'.",
        _ => null,
    };

    /// <summary>The code itself is no outcome, since any number succeeds.</summary>
    private static bool IgnoresExitCode(ScriptCall call, object? value) => call.ExitCode != 0
        && (Equals(value, call.ExitCode)
            || !call.Script.Text.Contains("LASTEXITCODE", StringComparison.OrdinalIgnoreCase));

    private static string Sample(ScriptCall call, object value)
    {
        var text = call.Channel.Run.Secrets.Redact(value.ToString()!, call.Channel.Bot).ReplaceLineEndings(" ");
        return text.Length > LongestSample ? text[..LongestSample] + "..." : text;
    }
}
