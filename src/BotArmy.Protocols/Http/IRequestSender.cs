using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Carries a request to a server and brings its response, as HTTP or as a protocol on top of it.</summary>
public interface IRequestSender
{
    /// <summary>It leaves the bot's context alone. A failure comes back as a response with an Error.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="BotArmyException">The request cannot be sent, and was not.</exception>
    ValueTask<BotResponse> SendAsync(Request request, SendOptions sending, BoundLogin? login, CancellationToken token);
}
