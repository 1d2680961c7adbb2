using System.Net;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.WebSockets;

/// <summary>
/// Gives a handshake the headers and cookies of a request, and keeps the cookies that its reply sets. ClientWebSocket's
/// own options refuse text that a request may hold.
/// </summary>
internal sealed class HandshakeHandler(Request given, CookieJar cookies, HttpMessageInvoker sender) : HttpMessageHandler
{
    public const string Subprotocols = "Sec-WebSocket-Protocol";

    /// <summary>The status of the reply, once it has come.</summary>
    public HttpStatusCode? Status { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        Header[] own = [new("Host", given["Host"]), new("Cookie", cookies.HeaderFor(given))];
        foreach (var header in given.Fields().Concat(own))
        {
            if (header.Value is not null && !header.Is("Accept-Encoding") && !header.Is(Subprotocols))
            {
                request.Headers.TryAddWithoutValidation(header.Name, header.Value);
            }
        }

        var response = await sender.SendAsync(request, cancellationToken);
        Status = response.StatusCode;
        if (response.Headers.NonValidated.TryGetValues("Set-Cookie", out var set))
        {
            foreach (var cookie in set)
            {
                cookies.Store(given.CookieAddress, cookie);
            }
        }

        return response;
    }
}
