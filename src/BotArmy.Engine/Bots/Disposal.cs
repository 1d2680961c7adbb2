namespace BotArmy.Engine.Bots;

/// <summary>Releases what a bot or a run held.</summary>
internal static class Disposal
{
    /// <summary>Disposes the resource if it can be. A fault becomes a warning, since nothing may cost a run its result.</summary>
    public static async ValueTask ReleaseAsync(object resource, Run run)
    {
        try
        {
            if (resource is IAsyncDisposable asynchronous)
            {
                await asynchronous.DisposeAsync();
            }
            else
            {
                (resource as IDisposable)?.Dispose();
            }
        }
        catch (Exception fault)
        {
            run.Warn($"Could not close {resource.GetType().Name}: {fault.Message}");
        }
    }
}
