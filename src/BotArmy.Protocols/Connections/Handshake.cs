using System.Net;
using System.Net.WebSockets;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Connections;

/// <summary>Upgrades an HTTP request, with the bot's headers and cookies and the run's TLS and proxy options.</summary>
internal static class Handshake
{
    /// <param name="address">With the scheme http or ws.</param>
    /// <param name="authorization">Overrules the connection's own.</param>
    public static async Task<WebSocket> MakeAsync(
        LiveConnection connection, Uri address, string? authorization, CancellationToken token)
    {
        var session = connection.Session;
        var request = connection.Request;

        // ClientWebSocket's own options refuse text that a request may hold.
        var handler = new SessionHandler(session.Cookies, request, connection.Login, () => session.Service.Invoker);
        using var invoker = new HttpMessageInvoker(handler);
        var socket = new ClientWebSocket();
        try
        {
            // The server's choice is checked against these, so they cannot go as a plain header.
            var offered = request["Sec-WebSocket-Protocol"] ?? "";
            foreach (var protocol in offered.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
            {
                socket.Options.AddSubProtocol(protocol);
            }

            if (authorization is not null)
            {
                socket.Options.SetRequestHeader("Authorization", authorization);
            }

            var plain = Addresses.Resolve(null, address.AbsoluteUri).AbsoluteUri;
            await socket.ConnectAsync(new Uri($"ws{plain["http".Length..]}"), invoker, token);
            return socket;
        }
        catch (WebSocketException) when (handler.Status is { } status)
        {
            socket.Dispose();
            throw new HttpFailureException(status == HttpStatusCode.SwitchingProtocols
                ? "Invalid response: not a well-formed WebSocket handshake"
                : $"Not upgraded to a WebSocket: {FailureCauses.OfStatus((int)status)}");
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
