namespace BotArmy.Scripting.Web;

/// <summary>One call of Invoke-RestMethod or Invoke-WebRequest that has been bound.</summary>
internal interface IWebCall
{
    /// <summary>
    /// Sends the request and its retries, and counts each. It needs no runspace and holds no thread. Call it on the
    /// bot's turn, and keep the turn. A fault of the network is kept for <see cref="Finish"/>.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    Task SendAsync(IChannel channel, CancellationToken token);

    /// <summary>Turns the response into what the cmdlet gives, on any worker. Call it once.</summary>
    WebCallResult Finish();
}
