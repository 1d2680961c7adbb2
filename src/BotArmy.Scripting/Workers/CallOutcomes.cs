using System.Collections.Concurrent;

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
        if (value is not BtNode && ScriptOutcomes.Of(value) is { } outcome)
        {
            return outcome;
        }

        if (!warned.ContainsKey(call.Script) && warned.TryAdd(call.Script, true))
        {
            call.Channel.Run.Warn($"{Describe(call)} {SlipOf(call, value!)}");
        }

        return Outcome.Succeed;
    }

    private static string SlipOf(ScriptCall call, object value)
    {
        var text = call.Channel.Run.Secrets.Redact(value.ToString()!, call.Channel.Bot).ReplaceLineEndings(" ");
        var sample = text.Length > LongestSample ? text[..LongestSample] + "..." : text;
        return value is BtNode
            ? $"made the node '{sample}', which does not run it. Put the node in the tree, or use a cmdlet for "
                + "scripts, such as Invoke-BotRequest."
            : $"ended with the text '{sample}', which is no outcome, so it succeeded. "
                + "End with $true, $false, 'Succeed', 'Fail', 'Continue' or 'Done'.";
    }
}
