namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>
/// Something that a script waits for, in three parts. It is made on a worker, runs with no runspace, and is finished on
/// a worker, which may be another one.
/// </summary>
public interface IWait
{
    /// <summary>
    /// Starts on the worker, and keeps its result. After its first await it leaves the bot's context alone.
    /// </summary>
    /// <param name="blocks">The worker will wait for the task, so the work may as well be done on its thread.</param>
    Task RunAsync(bool blocks, CancellationToken token);

    /// <summary>Gives the command's output without the command being called, which is far quicker.</summary>
    /// <returns>False if only the command can finish, as when there is an error to write.</returns>
    bool TryFinish(List<object?> output) => false;

    /// <summary>Takes the place of the finish when the script is stopped after the task has run to its end.</summary>
    void Discard()
    {
    }
}
