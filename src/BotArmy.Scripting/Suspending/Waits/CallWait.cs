namespace BotArmy.Scripting.Suspending.Waits;

/// <summary>A wait that is one asynchronous call.</summary>
internal sealed class CallWait<T>(Func<CancellationToken, ValueTask<T>> call, Action<T>? discard) : IWait
{
    public T Result { get; private set; } = default!;

    public async Task RunAsync(bool blocks, CancellationToken token) =>
        Result = await call(token).ConfigureAwait(false);

    public void Discard() => discard?.Invoke(Result);
}
