using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// The call of a method that waits. The method itself is called when the wait is over, so its result and its errors are
/// what they always are.
/// </summary>
/// <param name="slot">Holds the object and the arguments, and then the result.</param>
/// <param name="awaitsTarget">The call is .GetAwaiter().GetResult().</param>
internal sealed class MethodSite(Site site, int slot, bool awaitsTarget)
{
    /// <param name="operands">Null on the way back.</param>
    /// <returns>True if the method is to be called.</returns>
    public bool Start(Frame frame, object?[]? operands)
    {
        var execution = frame.Execution;
        var ended = frame.ArrivesAt(site) ? execution.Arrive() : null;
        operands = (object?[])(frame.Slots[slot] = operands ?? frame.Slots[slot])!;
        var target = operands[0] is PSObject wrapper ? wrapper.BaseObject : operands[0];
        if (awaitsTarget && ended is null && TaskWait.TaskOf(target) is { } task)
        {
            operands[0] = task;
            ended = execution.Start(new TaskWait(task), frame);
            if (ended is null)
            {
                return false;
            }
        }

        if (ended is not null)
        {
            execution.ThrowIfCutShort(ended);
        }

        if (!awaitsTarget && target?.GetType().IsDefined(typeof(SuspendsAttribute), inherit: false) == true)
        {
            execution.Permit = new WaitPermit(frame, frame.Context.Position, ended);
        }

        return true;
    }

    public object? Operand(Frame frame, int index) => ((object?[])frame.Slots[slot]!)[index];

    /// <returns>True if the frame must return.</returns>
    public bool Finish(Frame frame, object? result)
    {
        if (frame.Execution.TryLeave())
        {
            return true;
        }

        frame.Slots[slot] = result;
        return false;
    }

    public object? Result(Frame frame)
    {
        var result = frame.Slots[slot];
        frame.Slots[slot] = null;
        return result;
    }
}
