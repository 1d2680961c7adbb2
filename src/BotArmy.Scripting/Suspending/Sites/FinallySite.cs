using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>Remembers how a try block ended, while a finally block that waits runs after it.</summary>
/// <param name="slot">
/// Holds null while the block runs, then an exception or the number of a jump, where 0 is none.
/// </param>
internal sealed class FinallySite(int slot)
{
    public void Begin(Frame frame)
    {
        if (frame.Execution.IsRunning)
        {
            frame.Slots[slot] = null;
        }
    }

    /// <summary>The block has reached its end, or a return, a break or a continue.</summary>
    public void End(Frame frame, int jump)
    {
        ThrowIfStopping(frame);
        frame.Slots[slot] = jump;
    }

    public static void NoteItem(Frame frame) =>
        frame.HadItemBeforeHold = frame.Context.Automatic.IsSet(AutomaticVariables.ItemIndex);

    /// <summary>A catch leaves a $_ behind that hides the caller's, and the user did not write this catch.</summary>
    public static void RestoreItem(Frame frame)
    {
        if (!frame.HadItemBeforeHold)
        {
            frame.Context.Automatic.Unset(AutomaticVariables.ItemIndex);
        }
    }

    public void Hold(Frame frame)
    {
        ThrowIfStopping(frame);
        frame.Slots[slot] = frame.Context.Caught;
    }

    /// <summary>Something that cannot be held, such as a stop, is leaving the block.</summary>
    public bool IsAborted(Frame frame) => frame.Execution.IsRunning && frame.Slots[slot] is null;

    public void Release(Frame frame)
    {
        if (frame.Slots[slot] is RuntimeException held)
        {
            throw held;
        }
    }

    public bool EndedWith(Frame frame, int jump) => frame.Slots[slot] is int taken && taken == jump;

    // Only a real finally block can run commands once the script has been told to stop.
    private static void ThrowIfStopping(Frame frame)
    {
        if (frame.Context.IsStopping)
        {
            throw new PipelineStoppedException();
        }
    }
}
