using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.ServerSentEvents;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.ServerEvents;

/// <summary>An open event stream.</summary>
internal sealed class OpenEventStream : IOpenConnection
{
    [SuppressMessage("Usage", "CA2213", Justification = "A token source with no timer holds nothing to release.")]
    private readonly CancellationTokenSource cut = new();

    /// <param name="earlier">The opening that this one follows, whose place in the stream it takes over.</param>
    public OpenEventStream(LiveConnection connection, HttpResponseMessage response, OpenEventStream? earlier)
    {
        LastEventId = earlier?.LastEventId;
        RetryAfter = earlier?.RetryAfter;
        Ended = Task.Run(() => ReadAsync(connection, response));
    }

    public Task<Disconnection> Ended { get; }

    public TimeSpan? RetryAfter { get; private set; }

    public string? LastEventId { get; private set; }

    /// <summary>There is no farewell. It waits only for the reader, so that no event comes after it.</summary>
    public async Task CloseAsync(CancellationToken token)
    {
        await cut.CancelAsync();
        await Ended.WaitAsync(token);
    }

    public void Dispose() => cut.Cancel();

    private async Task<Disconnection> ReadAsync(LiveConnection connection, HttpResponseMessage response)
    {
        SseParser<string>? parser = null;
        try
        {
            await using var body = new BoundedEventStream(await response.Content.ReadAsStreamAsync(cut.Token));
            parser = SseParser.Create(body);
            await foreach (var item in parser.EnumerateAsync(cut.Token))
            {
                body.NoteEventEnd();
                LastEventId = item.EventId ?? LastEventId;
                var message = new BotMessage(
                    connection.Bot, Payload.Of(item.Data), connection.Name, null, item.EventType, LastEventId);
                connection.Deliver(message, "Events received");
            }

            var isFinal = response.StatusCode == HttpStatusCode.NoContent;
            return new(DisconnectionKind.Finished, "The event stream has ended", isFinal);
        }
        catch (Exception fault)
        {
            return new(DisconnectionKind.Broken, FailureCauses.Of(fault, connection.Bot.Run) ?? FailureCauses.Closed);
        }
        finally
        {
            RetryAfter = parser?.ReconnectionInterval is { Ticks: >= 0 } asked ? asked : RetryAfter;
            response.Dispose();
        }
    }
}
