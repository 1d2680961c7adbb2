using BotArmy.Scripting.Suspending.Frames;
using BotArmy.Scripting.Suspending.Interop;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// The call of a command that can suspend. The rewritten code runs Start, then the command if Start asks for it, then
/// Finish, and then either returns or takes the Result.
/// </summary>
/// <param name="operandSlot">Holds the values of the arguments, which are evaluated once.</param>
internal abstract class CommandSite(Site site, Destination destination, int operandSlot)
{
    // It lives only from Start to Command, between which none of the user's code runs.
    [ThreadStatic]
    private static Pipe output;

    protected Destination Destination => destination;

    /// <param name="operands">Null on the way back.</param>
    /// <returns>True if the command is to be called.</returns>
    public bool Start(Frame frame, object?[]? operands)
    {
        var isBack = frame.ArrivesAt(site);
        frame.Status = false;
        if (!isBack)
        {
            frame.Slots[operandSlot] = operands;
            destination.Reset(frame);
        }

        if (!(isBack ? Resume(frame) : Begin(frame, operands!)))
        {
            return false;
        }

        output = destination.Open(frame);
        return true;
    }

    /// <summary>Runs inside the parentheses around the command, and takes the place of their pipe.</summary>
    /// <returns>The command, or its name.</returns>
    public object Command(Frame frame)
    {
        frame.Context.Output = output;
        output = default;
        return Resolve(frame);
    }

    public object? Operand(Frame frame, int index) => ((object?[])frame.Slots[operandSlot]!)[index];

    /// <returns>True if the frame must return.</returns>
    public abstract bool Finish(Frame frame);

    public object? Result(Frame frame)
    {
        frame.Slots[operandSlot] = null;
        frame.Status = frame.Context.Status;
        return destination.Close(frame);
    }

    protected abstract bool Begin(Frame frame, object?[] operands);

    protected abstract bool Resume(Frame frame);

    protected abstract object Resolve(Frame frame);
}
