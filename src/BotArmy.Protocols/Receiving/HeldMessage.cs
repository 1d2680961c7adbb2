namespace BotArmy.Protocols.Receiving;

/// <summary>A message in an <see cref="Inbox"/>.</summary>
/// <param name="isHandled">Whether -OnMessage gets it too, so that it is not lost if no leaf ever does.</param>
/// <param name="sends">The last that each of the bot's channels had sent on the socket when it arrived.</param>
public sealed class HeldMessage(BotMessage message, bool isHandled, SendLog.Entry[] sends)
{
    public BotMessage Message => message;

    public bool IsHandled => isHandled;

    public SendLog.Entry[] Sends => sends;

    /// <summary>Its place in the order of arrival, from 1.</summary>
    public long Number { get; set; }

    /// <summary>The <see cref="Receivers"/> that may take it and have not yet passed it over.</summary>
    public ulong Candidates { get; set; }
}
