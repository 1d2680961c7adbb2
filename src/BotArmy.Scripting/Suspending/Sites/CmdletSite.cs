using BotArmy.Scripting.Suspending.Frames;

namespace BotArmy.Scripting.Suspending.Sites;

/// <summary>
/// The call of a cmdlet that waits. A plain call is bound and finished here. Any other goes to the cmdlet, once to
/// start the wait and once to finish it, so that its errors and common parameters are PowerShell's own.
/// </summary>
internal sealed class CmdletSite(
    Site site, Destination destination, int operandSlot, string name, QuickBinding? binding)
    : CommandSite(site, destination, operandSlot)
{
    public override bool Finish(Frame frame) => frame.Execution.TryLeave();

    protected override bool Begin(Frame frame, object?[] operands)
    {
        if (binding?.Bind(operands, frame.Context) is not { } wait)
        {
            return Permit(frame, null);
        }

        return frame.Execution.Start(wait, frame, isQuick: true) is { } ended && End(frame, ended);
    }

    protected override bool Resume(Frame frame) => End(frame, frame.Execution.Arrive());

    protected override object Resolve(Frame frame) => name;

    private static bool Permit(Frame frame, PendingWait? ended)
    {
        frame.Execution.Permit = new WaitPermit(frame, frame.Context.Position, ended);
        return true;
    }

    private bool End(Frame frame, PendingWait ended)
    {
        frame.Execution.ThrowIfCutShort(ended);
        var output = new List<object?>(1);
        if (!ended.IsQuick || !ended.Task.IsCompletedSuccessfully || !ended.Wait.TryFinish(output))
        {
            return Permit(frame, ended);
        }

        for (var index = 0; index < output.Count; index++)
        {
            output[index] = output[index] is { } item ? PSObject.AsPSObject(item) : null;
        }

        Destination.Write(frame, output);
        frame.Context.Status = true;
        return false;
    }
}
