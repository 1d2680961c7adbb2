using BotArmy.Scripting.Definitions;

namespace BotArmy.Scripting.Workers;

/// <summary>Says where a blocked worker stands, in the words that a result's reasons and warnings use.</summary>
internal static class BlockingLine
{
    /// <returns>Null if the worker has moved on.</returns>
    public static string? Of(Worker worker)
    {
        if (worker.Call is not { } call)
        {
            return null;
        }

        try
        {
            // PowerShell copies its call stack under a lock, so another thread may read it. The innermost is first.
            var places = worker.Debugger?.GetCallStack().Select(frame => frame.Position)
                .Where(position => position.StartLineNumber > 0)
                .Select(position => ScriptSource.PlaceOf(position.File, position.StartLineNumber));
            var line = Describe(call, [.. places ?? []]);
            return worker.Call == call ? line : null;
        }
        catch (SystemException)
        {
            // The script went on meanwhile, and what was read of it does not fit together.
            return null;
        }
    }

    private static string Describe(ScriptCall call, List<string> places)
    {
        var place = places switch
        {
            [var inner, .., var outer] when inner != outer => $"{inner}, called from {outer}",
            [var only, ..] => only,
            [] => call.Script.Definition.Block.Source.Place,
        };
        var known = call.Script.BlockingWaits.FirstOrDefault(wait => wait.Place == places.FirstOrDefault());
        return $"'{call.Channel.Node.Name}' (at {place}{(known is null ? "" : $", because {known.Reason}")})";
    }
}
