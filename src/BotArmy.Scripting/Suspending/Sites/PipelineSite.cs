using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// A pipeline whose blocks may wait. Its stages run in the frame and the scope of the code around it.
/// </summary>
/// <param name="lastPulled">
/// The last stage that may suspend. Each one before it ends its item before its output goes on. Those after it get each
/// item as it is written.
/// </param>
internal sealed class PipelineSite(Stage[] stages, int lastPulled, Destination destination, int slot)
{
    public Stage[] Stages => stages;

    public int LastPulled => lastPulled;

    /// <summary>The first stage is a command that takes no input, and runs once.</summary>
    public required bool HasCommandHead { get; init; }

    /// <summary>Its input is the output of commands that have just run.</summary>
    public required bool HasCollectedInput { get; init; }

    /// <param name="parts">The operands, or null on the way back; and then the blocks of the stages.</param>
    /// <returns>True if the frame must return.</returns>
    public bool Run(Frame frame, object?[] parts)
    {
        frame.Status = false;
        if (parts[0] is object?[] operands)
        {
            frame.Slots[slot] = new PipelineState(operands, stages.Length)
            {
                Extent = frame.Context.Extent,
                HasFailed = HasCollectedInput && !frame.Context.Status,
            };
            destination.Reset(frame);
        }

        var state = (PipelineState)frame.Slots[slot]!;
        frame.Context.Extent = state.Extent;
        new PipelineRun(this, frame, state, parts, destination.Open(frame)).Run();
        return frame.Execution.IsLeaving;
    }

    public object? Result(Frame frame)
    {
        frame.Slots[slot] = null;
        return destination.Close(frame);
    }
}
