using System.Management.Automation.Host;
using System.Management.Automation.Internal;
using System.Management.Automation.Runspaces;
using BotArmy.Scripting.Suspending.Interop;
using BotArmy.Scripting.Values;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>
/// Finds values that only the worker which made them can use. A script that holds one must stay there.
/// </summary>
internal static class RunspaceAffinity
{
    private const string Holds = "holds a script block, or something else that only one worker can use";

    /// <summary>Takes a snapshot of each frame, from this one outwards, and looks through them.</summary>
    /// <returns>Why the script may not leave, or null.</returns>
    public static string? SnapshotAndFind(Frame innermost, IWorkerState worker)
    {
        var deep = worker.MayHoldCode;
        List<PSVariable>? referred = null;
        for (var frame = innermost; frame is not null; frame = frame.Caller)
        {
            var snapshot = frame.TakeSnapshot();
            foreach (var variable in snapshot.Variables)
            {
                // A [ref] travels with its variable, which is in this scope or one further out.
                referred?.Remove(variable);
                if (Unwrap(variable.Value) is PSReference reference && Scope.VariableOf(reference) is { } target
                    && !snapshot.Variables.Contains(target) && referred?.Contains(target) != true)
                {
                    (referred ??= []).Add(target);
                }

                if (IsTied(variable.Value, deep))
                {
                    return $"${variable.Name} {Holds}";
                }
            }

            if (deep
                ? SlotValues(frame).Concat(snapshot.AutomaticValues).Any(static value => IsTied(value, deep: true))
                : Array.Exists(frame.Slots, IsTiedItself))
            {
                return $"an unfinished expression {Holds}";
            }
        }

        return referred is [var outer, ..] ? $"the script holds a [ref] to ${outer.Name}, which is not a local variable"
            : deep && worker.OuterValues.Any(static value => IsTied(value, deep: true))
                ? $"$Context or a $script: variable {Holds}"
            : null;
    }

    private static IEnumerable<object?> SlotValues(Frame frame) =>
        frame.Slots.SelectMany(slot => slot is IValueHolder holder ? holder.Values : [slot]);

    private static bool IsTied(object? value, bool deep) =>
        IsTiedItself(Unwrap(value)) || (deep && ForeignCode.Holds(value, IsTiedItself));

    private static bool IsTiedItself(object? value) => value is ScriptBlock or CommandInfo or PSModuleInfo
        or InternalCommand or SessionState or EngineIntrinsics or SteppablePipeline or Runspace or PSVariable
        or PSHost or PSHostUserInterface or ICommandRuntime or PSVariableIntrinsics or CommandInvocationIntrinsics;

    private static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;
}
