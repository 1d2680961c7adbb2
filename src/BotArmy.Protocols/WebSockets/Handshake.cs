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
        var request = connection.Request;
        var session = connection.Session;
        var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true } };
        try
        {
            var cookies = session.Cookies.HeaderFor(request.Uri, request["Cookie"]);
            Header[] own = [new("Host", request["Host"]), new("Cookie", cookies)];
            foreach (var header in request.Fields().Concat(own))
            {
                Add(header, socket.Options);
            }

            var address = new Uri($"ws{request.Uri.AbsoluteUri["http".Length..]}");
            await socket.ConnectAsync(address, session.Service.Invoker, token);
            return socket;
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            socket.Dispose();
            throw new HttpFailureException(socket.HttpStatusCode == HttpStatusCode.SwitchingProtocols
                ? "Invalid response: not a well-formed WebSocket handshake"
                : $"Not upgraded to a WebSocket: {FailureCauses.OfStatus((int)socket.HttpStatusCode)}");
        }
        catch
        {
            socket.Dispose();
            throw;
        }
        finally
        {
            foreach (var cookie in socket.HttpResponseHeaders?.GetValueOrDefault("Set-Cookie") ?? [])
            {
                session.Cookies.Store(request.Uri, cookie);
            }

            // They would otherwise be kept for as long as the socket is.
            socket.HttpResponseHeaders = null;
        }
    }

    private static void Add(Header header, ClientWebSocketOptions options)
    {
        if (header.Value is null || header.Is("Accept-Encoding"))
        {
            return;
        }

        if (!header.Is("Sec-WebSocket-Protocol"))
        {
            options.SetRequestHeader(header.Name, header.Value);
            return;
        }

        // The server's choice is checked against these, so they cannot go as a plain header.
        foreach (var protocol in header.Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            options.AddSubProtocol(protocol);
        }
    }
}
