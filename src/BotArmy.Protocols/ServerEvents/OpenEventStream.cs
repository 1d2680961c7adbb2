using System.Diagnostics.CodeAnalysis;
using System.Net;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.ServerEvents;

/// <summary>An open event stream.</summary>
internal sealed class OpenEventStream : IOpenConnection
{
    private const int ReadSize = 2048;

    private readonly EventParser parser;

    [SuppressMessage("Usage", "CA2213", Justification = "A token source with no timer holds nothing to release.")]
    private readonly CancellationTokenSource cut = new();

    /// <param name="earlier">The opening that this one follows, whose place in the stream it takes over.</param>
    public OpenEventStream(
        LiveConnection connection, HttpResponseMessage response, OpenEventStream? earlier, Action? onFirstEvent)
    {
        parser = new EventParser(earlier?.LastEventId, earlier?.RetryAfter);
        Ended = Task.Run(() => ReadAsync(connection, response, onFirstEvent));
    }

    public Task<Disconnection> Ended { get; }

    public TimeSpan? RetryAfter => parser.RetryAfter;

    public string? LastEventId => parser.LastEventId;

    /// <summary>There is no farewell. It waits only for the reader, so that no event comes after it.</summary>
    public async Task CloseAsync(CancellationToken token)
    {
        await cut.CancelAsync();
        await Ended.WaitAsync(token);
    }

    public void Dispose() => cut.Cancel();

    private async Task<Disconnection> ReadAsync(
        LiveConnection connection, HttpResponseMessage response, Action? onFirstEvent)
    {
        Action<string, string> deliver = (type, data) =>
        {
            Interlocked.Exchange(ref onFirstEvent, null)?.Invoke();
            connection.Deliver(
                new BotMessage(connection.Bot, Payload.Of(data), connection.Name, null, type, LastEventId),
                "Events received");
        };
        try
        {
            await using var body = await response.Content.ReadAsStreamAsync(cut.Token);
            var buffer = new byte[ReadSize];
            while (await body.ReadAsync(buffer, cut.Token) is > 0 and var count)
            {
                parser.Read(buffer.AsSpan(0, count), deliver);
            }

            var isFinal = response.StatusCode == HttpStatusCode.NoContent || !connection.Node.IsLasting;
            return new(DisconnectionKind.Finished, "The event stream has ended", isFinal);
        }
        catch (Exception fault)
        {
            return new(DisconnectionKind.Broken, FailureCauses.Of(fault, connection.Bot.Run) ?? FailureCauses.Closed);
        }
        finally
        {
            response.Dispose();
        }
    }
}
