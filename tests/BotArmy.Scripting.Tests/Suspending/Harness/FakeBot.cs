using BotArmy.Scripting.Tests.Suspending.Generating;

namespace BotArmy.Scripting.Tests.Suspending.Harness;

/// <summary>
/// One run of a program: what it did, in order, and its requests. A request ends when the test lets it, or as soon as
/// somebody blocks on it, so no test waits for real.
/// </summary>
/// <param name="stopAt">The number of the request during which the bot is stopped, or 0.</param>
internal sealed class FakeBot(int stopAt = 0) : TaskScheduler, IDisposable
{
    [ThreadStatic]
    private static FakeBot current;

    private readonly CancellationTokenSource stop = new();
    private Task open;
    private int requests;

    public static FakeBot Running { get => current; set => current = value; }

    public List<string> Log { get; } = [];

    public CancellationToken Token => stop.Token;

    /// <summary>PowerShell still knew of a stop when the program ended.</summary>
    public bool EndedStopping { get; set; }

    public int Requests => requests;

    /// <summary>The request that is open is the one that a stop cuts short.</summary>
    public bool IsAtStop => requests == stopAt;

    /// <returns>A small number that depends on all the requests so far.</returns>
    public Task<int> Request(object key, Exception fault = null)
    {
        Log.Add($"request {ValueText.Of(key)}");
        var reply = ++requests * 7 % 11 % 4;
        var task = new Task<int>(() => fault is null ? reply : throw fault);
        task.Start(this);
        return task;
    }

    public void EndRequest()
    {
        if (open is { } task)
        {
            open = null;
            TryExecuteTask(task);
        }
    }

    public void Dispose() => stop.Dispose();

    protected override void QueueTask(Task task)
    {
        open = task;

        // A script may block on another task that follows this one, and the scheduler is not told of that.
        _ = Task.Delay(10).ContinueWith(_ => TryExecuteTask(task), Default);
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => [];
}
