using System.Net;
using System.Net.WebSockets;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Upgrades an HTTP request, with the bot's headers and cookies and the run's TLS and proxy options.</summary>
internal static class Handshake
{
    public static async Task<WebSocket> MakeAsync(LiveConnection connection, CancellationToken token)
    {
        var login = connection.Login;
        var request = login is null ? connection.Request : await login.AddTokenAsync(connection.Request, token);
        var session = connection.Session;
        var sender = login?.TransportFor(request)?.Invoker ?? session.Service.Invoker;
        var handler = new HandshakeHandler(request, session.Cookies, sender);
        using var invoker = new HttpMessageInvoker(handler);
        var socket = new ClientWebSocket();
        try
        {
            // The server's choice is checked against these, so they cannot go as a plain header.
            var offered = request[HandshakeHandler.Subprotocols] ?? "";
            foreach (var protocol in offered.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
            {
                socket.Options.AddSubProtocol(protocol);
            }

            await socket.ConnectAsync(new Uri($"ws{request.Uri.AbsoluteUri["http".Length..]}"), invoker, token);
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
