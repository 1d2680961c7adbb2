using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// Carries one request and its response, over connections that it keeps. It sends a request again only by the rules
/// of <see cref="ResendingHandler"/>, and leaves cookies, redirects and decompression to its caller.
/// </summary>
public interface ITransport : IDisposable
{
    /// <returns>The body is as it was sent. It is empty if nobody will read it and it needs no decompressing.</returns>
    ValueTask<(ResponseHead Head, byte[] Body)> SendAsync(
        OutgoingRequest outgoing, SendOptions sending, CancellationToken token);
}
