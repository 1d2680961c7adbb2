using System.Runtime.ExceptionServices;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.Web;

/// <summary>The wait of Invoke-RestMethod and Invoke-WebRequest.</summary>
/// <param name="call">Null for a call that is not covered, whose wait is over at once.</param>
internal sealed class WebWait(IWebCall? call, IChannel channel) : IWait
{
    private WebCallResult? result;
    private ExceptionDispatchInfo? unreadable;

    public bool IsCovered => call is not null;

    public Task RunAsync(bool blocks, CancellationToken token) => call?.SendAsync(channel, token) ?? Task.CompletedTask;

    public WebCallResult Finish()
    {
        unreadable?.Throw();
        return result ??= call!.Finish();
    }

    public bool TryFinish(List<object?> output)
    {
        try
        {
            if (Finish() is not { Error: null, Variables.Count: 0 } plain)
            {
                return false;
            }

            output.AddRange(plain.Output);
            return true;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Raised inside the cmdlet, it becomes the error that the script expects.
            unreadable = ExceptionDispatchInfo.Capture(fault);
            return false;
        }
    }
}
