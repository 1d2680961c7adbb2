using System.Management.Automation.Internal;

namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>The wait for a task that a script has started.</summary>
internal sealed class TaskWait(Task task) : IWait
{
    public static TaskWait For(object? value) => new(TaskOf(value) ?? throw new BotArmyException(
        ErrorId.InvalidArgument,
        $"$Bot.Await needs a task, and was given [{UserValue.Unwrap(value)?.GetType().Name ?? "null"}]. "
        + "Give it what a method such as ExecuteReaderAsync() returns."));

    /// <summary>A value task is used up by this, so go on with the task in its place.</summary>
    /// <returns>Null for a value that is no kind of task.</returns>
    public static Task? TaskOf(object? value) => (value is PSObject wrapper ? wrapper.BaseObject : value) switch
    {
        Task task => task,
        ValueTask plain => plain.AsTask(),
        { } other when other.GetType() is { IsGenericType: true } type
            && type.GetGenericTypeDefinition() == typeof(ValueTask<>) =>
            (Task)type.GetMethod(nameof(ValueTask.AsTask))!.Invoke(other, null)!,
        _ => null,
    };

    /// <summary>Throws the task's fault as await would.</summary>
    public object? GetResult()
    {
        task.GetAwaiter().GetResult();

        // The task of an async method with no result has one of a private type all the same.
        return task.GetType().GetProperty(nameof(Task<>.Result)) is { PropertyType.Name: not "VoidTaskResult" } result
            ? result.GetValue(task)
            : AutomationNull.Value;
    }

    /// <summary>The task's own fault is left in it, for the script to meet when it asks for the result.</summary>
    public async Task RunAsync(bool blocks, CancellationToken token)
    {
        await task.WaitAsync(token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!task.IsCompleted)
        {
            token.ThrowIfCancellationRequested();
        }
    }
}
