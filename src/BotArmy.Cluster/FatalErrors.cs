namespace BotArmy.Cluster;

/// <summary>
/// Hears why a server cannot go on, as when the others have given it up. Orleans would abort the process.
/// </summary>
internal sealed class FatalErrors : IFatalErrorHandler
{
    private readonly TaskCompletionSource<string> cause = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<string> Cause => cause.Task;

    public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        cause.TrySetResult(exception?.Message ?? $"The other servers have given it up.{Environment.NewLine}{context}");
}
