using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Suspending.Frames;

/// <summary>A wait that has been started.</summary>
/// <param name="IsQuick">It was bound without its cmdlet, and so may be finished without it.</param>
internal sealed record PendingWait(IWait Wait, Task Task, bool IsQuick)
{
    /// <summary>
    /// Blocks until the wait is over. One that is cut short stops the script in a way that no catch hides.
    /// </summary>
    /// <returns>The wait, ready to be finished. A fault of its task is thrown.</returns>
    public IWait End(CancellationToken token)
    {
        try
        {
            Task.GetAwaiter().GetResult();
            return Wait;
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
