using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>The way back into a catch block: its try block throws the same exception again.</summary>
internal sealed class CatchSite(int slot)
{
    public void Rethrow(Frame frame) => throw ((Handled)frame.Slots[slot]!).Fault;

    /// <summary>Begins each catch block.</summary>
    public void Enter(Frame frame)
    {
        var automatic = frame.Context.Automatic;
        if (frame.Execution.IsRunning)
        {
            frame.Slots[slot] = new Handled(frame.Context.Caught, automatic[AutomaticVariables.ItemIndex]);
        }
        else
        {
            automatic[AutomaticVariables.ItemIndex] = ((Handled)frame.Slots[slot]!).Record;
        }
    }

    private sealed record Handled(RuntimeException Fault, object? Record);
}
