using System.Net.ServerSentEvents;
using System.Net.WebSockets;
using BotArmy.Host.Demo.Web;
using static BotArmy.Host.Demo.Web.RequestInput;

namespace BotArmy.Host.Demo.Live;

/// <summary>The connections that stay open: two WebSockets and an event stream.</summary>
internal sealed class LiveRoutes
{
    private readonly ChatRooms rooms = new();
    private readonly HashSet<HttpContext> open = [];

    public int OpenConnections => open.Count;

    public void Map(IEndpointRouteBuilder routes, Sessions sessions)
    {
        routes.On("GET /ws/echo", request => AcceptAsync(request.HttpContext, EchoAsync));
        routes.On("GET /ws/chat", request =>
        {
            var user = sessions.FindUser(request) ?? Text(request.Query["user"], "user", "guest");
            var room = Text(request.Query["room"], "room", "lobby");
            return AcceptAsync(request.HttpContext, socket => new ChatMember(socket, user, room, rooms).RunAsync());
        });
        routes.On("GET /events", request =>
        {
            var count = Number(request.Query["count"], "count") ?? long.MaxValue;
            var interval = Number(request.Query["intervalMs"], "intervalMs", 0, 600_000) ?? 1000;
            var seen = Number(request.Headers["Last-Event-ID"], "Last-Event-ID") ?? 0;
            var events = TypedResults.ServerSentEvents(Ticks(seen, count, interval, request.HttpContext));
            return HoldAsync(request.HttpContext, () => events.ExecuteAsync(request.HttpContext));
        });
    }

    /// <summary>Breaks every open connection with no goodbye, as a failing network would.</summary>
    public void DropAll()
    {
        // A context is reused for the next request as soon as it leaves the set; the lock keeps it there.
        lock (open)
        {
            foreach (var http in open.ToArray())
            {
                http.Abort();
            }
        }
    }

    private static async Task EchoAsync(WebSocket socket)
    {
        var buffer = new byte[4096];
        while (await socket.ReceiveAsync(buffer.AsMemory(), default) is
            { MessageType: not WebSocketMessageType.Close } part)
        {
            await socket.SendAsync(buffer.AsMemory(0, part.Count), part.MessageType, part.EndOfMessage, default);
        }

        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
    }

    private static async IAsyncEnumerable<SseItem<string>> Ticks(
        long seen, long count, long intervalMs, HttpContext http)
    {
        for (var sent = 0L; sent < count; sent++)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(sent == 0 ? 0 : intervalMs), http.RequestAborted);
            var id = (seen + sent + 1).ToString(CultureInfo.InvariantCulture);
            yield return new SseItem<string>($$"""{"number":{{id}}}""", "tick") { EventId = id };
        }
    }

    private Task<IResult> AcceptAsync(HttpContext http, Func<WebSocket, Task> talk) => HoldAsync(http, async () =>
    {
        if (!http.WebSockets.IsWebSocketRequest)
        {
            throw new BadHttpRequestException("This is a WebSocket. Connect to it with ws://.");
        }

        using var socket = await http.WebSockets.AcceptWebSocketAsync();
        await talk(socket);
    });

    private async Task<IResult> HoldAsync(HttpContext http, Func<Task> serve)
    {
        lock (open)
        {
            open.Add(http);
        }

        try
        {
            await serve();
        }
        catch (Exception fault) when (fault is WebSocketException or OperationCanceledException)
        {
            // Clients may leave as they please.
        }
        finally
        {
            lock (open)
            {
                open.Remove(http);
            }
        }

        return Results.Empty;
    }
}
