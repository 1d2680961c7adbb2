using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.WebSockets;

/// <summary>
/// Stands between Websocket.Client and the real socket, to add what that library leaves out: a limit on the size of a
/// message, and word of how the socket ended that comes exactly once, after the last message.
/// </summary>
internal sealed class WatchedSocket(WebSocket inner, IRun run) : WebSocket
{
    private readonly TaskCompletionSource<Disconnection> ended =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long messageSize;
    private long sends;

    public Task<Disconnection> Ended => ended.Task;

    /// <summary>How many messages the library has passed on.</summary>
    public long Sends => Interlocked.Read(ref sends);

    public override WebSocketCloseStatus? CloseStatus => inner.CloseStatus;

    public override string? CloseStatusDescription => inner.CloseStatusDescription;

    public override string? SubProtocol => inner.SubProtocol;

    /// <summary>Open until the end has been read, since the library stops reading in any other state.</summary>
    public override WebSocketState State => Ended.IsCompleted ? WebSocketState.Closed : WebSocketState.Open;

    public static string CauseOf(Exception fault, IRun run) => fault switch
    {
        WebSocketException { WebSocketErrorCode: WebSocketError.Faulted } => "The server broke the WebSocket protocol",
        _ when FailureCauses.Of(fault, run) is not (null or FailureCauses.Closed) and var cause => cause,
        _ => "Connection closed with no Close frame",
    };

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ValueWebSocketReceiveResult> ReceiveAsync(
        Memory<byte> buffer, CancellationToken cancellationToken)
    {
        try
        {
            // No token: disposing ends the read, and watching a token would cost an allocation for each message.
            var part = await inner.ReceiveAsync(buffer, CancellationToken.None);
            if ((messageSize += part.Count) > Payload.Largest)
            {
                await SayGoodbyeAsync(WebSocketCloseStatus.MessageTooBig);
                throw new HttpFailureException(Payload.TooLarge);
            }

            messageSize = part.EndOfMessage ? 0 : messageSize;
            if (part.MessageType == WebSocketMessageType.Close)
            {
                await SayGoodbyeAsync(WebSocketCloseStatus.NormalClosure);
                ended.TrySetResult(ByServer());
            }

            return part;
        }
        catch (Exception fault)
        {
            ended.TrySetResult(new Disconnection(DisconnectionKind.Broken, CauseOf(fault, run)));
            throw;
        }
    }

    public override async Task<WebSocketReceiveResult> ReceiveAsync(
        ArraySegment<byte> buffer, CancellationToken cancellationToken)
    {
        var part = await ReceiveAsync(buffer.AsMemory(), cancellationToken);
        return new(part.Count, part.MessageType, part.EndOfMessage, CloseStatus, CloseStatusDescription);
    }

    public override Task SendAsync(
        ArraySegment<byte> buffer,
        WebSocketMessageType messageType,
        bool endOfMessage,
        CancellationToken cancellationToken) =>
        SendAsync(buffer.AsMemory(), messageType, endOfMessage, cancellationToken).AsTask();

    public override ValueTask SendAsync(
        ReadOnlyMemory<byte> buffer,
        WebSocketMessageType messageType,
        bool endOfMessage,
        CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref sends);
        return inner.SendAsync(buffer, messageType, endOfMessage, CancellationToken.None);
    }

    public override async Task CloseAsync(
        WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken)
    {
        await CloseOutputAsync(closeStatus, statusDescription, cancellationToken);
        await Ended.WaitAsync(cancellationToken);
    }

    public override Task CloseOutputAsync(
        WebSocketCloseStatus closeStatus, string? statusDescription, CancellationToken cancellationToken) =>
        inner.State is WebSocketState.Open or WebSocketState.CloseReceived
            ? inner.CloseOutputAsync(closeStatus, statusDescription, cancellationToken)
            : Task.CompletedTask;

    /// <summary>Ends the socket for a reason that reading would not find.</summary>
    public void Break(string cause) => ended.TrySetResult(new Disconnection(DisconnectionKind.Broken, cause));

    public override void Abort() => inner.Abort();

    public override void Dispose() => inner.Dispose();

    private Disconnection ByServer()
    {
        var status = CloseStatus ?? WebSocketCloseStatus.Empty;
        var reason = string.Concat(CloseStatusDescription?.Where(character => !char.IsControl(character)) ?? "");
        var isNormal = status is WebSocketCloseStatus.NormalClosure or WebSocketCloseStatus.Empty;
        return new Disconnection(
            isNormal ? DisconnectionKind.Closed : DisconnectionKind.Broken,
            $"Closed by the server with status {(int)status}{(reason.Length == 0 ? "" : $" ({reason})")}");
    }

    private async Task SayGoodbyeAsync(WebSocketCloseStatus status)
    {
        using var limit = new CancellationTokenSource(LiveConnection.LongestClose, run.Clock.Time);
        await CloseOutputAsync(status, null, limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
