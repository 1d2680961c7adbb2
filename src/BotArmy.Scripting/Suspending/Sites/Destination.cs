using System.Management.Automation.Internal;
using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>Where a command's output goes. What is collected stays in the frame, so no wait loses any of it.</summary>
internal sealed class Destination(OutputForm form, int slot)
{
    public static object? ValueOf(List<object?> output) => output switch
    {
        [] => AutomationNull.Value,
        [var only] => only,
        _ => output.ToArray(),
    };

    /// <summary>Drops what a command that failed may have left.</summary>
    public void Reset(Frame frame) => frame.Slots[slot] = null;

    /// <summary>The pipe for this entry.</summary>
    public Pipe Open(Frame frame) => form == OutputForm.Stream
        ? frame.Context.Output
        : frame.Context.Output.Divert((List<object?>)(frame.Slots[slot] ??= new List<object?>()));

    /// <summary>Takes the whole of a command's output at once.</summary>
    public void Write(Frame frame, List<object?> output)
    {
        if (form != OutputForm.Stream)
        {
            frame.Slots[slot] = output;
        }
        else if (output.Count > 0)
        {
            output.ForEach(frame.Context.Output.Add);
        }
    }

    /// <returns>The value of the expression that stands for the command.</returns>
    public object? Close(Frame frame)
    {
        var output = (List<object?>?)frame.Slots[slot];
        Reset(frame);
        return form == OutputForm.List ? output ?? [] : output is null ? AutomationNull.Value : ValueOf(output);
    }
}
