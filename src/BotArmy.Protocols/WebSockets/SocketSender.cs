using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Sends one message on a bot's socket, for a leaf or for a script.</summary>
public static class SocketSender
{
    public static readonly Outcome NotOpen = Outcome.Fail("No socket is open");

    public static readonly Outcome NotReopened =
        Outcome.Fail($"Timed out after {Durations.Format(SendOptions.DefaultTimeout)}: the socket did not reconnect");

    private static readonly string Stalled =
        $"Timed out after {Durations.Format(SendOptions.DefaultTimeout)}: the server is not reading";

    /// <summary>Call it on the bot's turn, which need not be held while the rest is awaited.</summary>
    public static async ValueTask<Outcome> SendAsync(
        IChannel channel, LiveConnection connection, Payload payload, CancellationToken token)
    {
        if ((payload.Bytes?.Length ?? Encoding.UTF8.GetByteCount(payload.Text!)) > Payload.Largest)
        {
            return Outcome.Fail(Payload.TooLarge);
        }

        if (connection.Current is not OpenSocket socket)
        {
            return NotOpen;
        }

        var dropped = connection.Dropped;
        connection.Sends.Add(channel);
        try
        {
            await socket.SendAsync(payload).WaitAsync(SendOptions.DefaultTimeout, channel.Run.Clock.Time, token);
            channel.Bot.Count("Messages sent");
            return Outcome.Succeed;
        }
        catch (Exception fault) when (fault is TimeoutException || token.IsCancellationRequested)
        {
            // Half a message cannot be taken back. A channel that is ending sends no more, so it leaves the socket be.
            if (!channel.IsCancelled)
            {
                socket.Break("Cut off: the server was not reading what was sent");
            }

            return token.IsCancellationRequested ? Outcome.Interrupted : Outcome.Fail(Stalled);
        }
        catch (Exception fault)
        {
            // The reader is about to find the break too. Until it has, a looping tree would fail send after send.
            var cause = WatchedSocket.CauseOf(fault, channel.Run);
            if (!await channel.Run.Clock.EndsWithinAsync(dropped, LiveConnection.LongestClose, token))
            {
                socket.Break(cause);
            }

            return Outcome.Fail(cause);
        }
    }

    /// <summary>Sends from a script, and counts the step.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static async ValueTask<bool> SendFromScriptAsync(
        IChannel channel, string? socket, string step, Payload payload, CancellationToken token)
    {
        var clock = channel.Run.Clock;
        var started = channel.Run.Clock.Now;
        var connection = ConnectionSet.Of(channel.Bot).Single<WebSocketNode>(socket) ?? throw new BotArmyException(
            ErrorId.NotFound,
            $"The bot has no socket{(socket is null ? "" : $" named '{socket}'")}. Open one with New-BtWebSocket.");
        var isSettled = await clock.EndsWithinAsync(connection.Settled, SendOptions.DefaultTimeout, token);
        token.ThrowIfCancellationRequested();
        if (connection.Disconnection is { } disconnection)
        {
            throw new BotArmyException(ErrorId.InvalidOperation, $"{connection.Name}: {disconnection.Cause}");
        }

        var outcome = isSettled ? await SendAsync(channel, connection, payload, token) : NotReopened;
        token.ThrowIfCancellationRequested();
        channel.Meter.Record(step, BotStepKind.Message, outcome, clock.Now - started);
        return outcome.Kind == BtOutcome.Succeed;
    }
}
