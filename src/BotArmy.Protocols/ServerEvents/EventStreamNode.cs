using System.Net;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.ServerEvents;

/// <summary>Opens a stream of server-sent events.</summary>
public sealed class EventStreamNode(string? name, ConnectionSettings settings)
    : ConnectNode("EventStream", name, settings)
{
    private const string MediaType = "text/event-stream";
    private const string LastEventId = "Last-Event-ID";

    private string FirstEvent => $"{Name} (first event)";

    public override void Prepare(IRun run)
    {
        base.Prepare(run);
        run.Declare(FirstEvent, BotStepKind.Timing);
    }

    public override async Task<IOpenConnection> ConnectAsync(
        LiveConnection connection, IOpenConnection? previous, CancellationToken token)
    {
        var given = connection.Request;
        var earlier = previous as OpenEventStream;
        var resumed = earlier?.LastEventId is { Length: > 0 } id
            ? new Request(given.Method, given.Uri, [Header.From(LastEventId, id)], given.Body)
                .WithDefaults(given.Headers)
            : given;
        var request = resumed.WithDefaults([new("Accept", MediaType), new("Cache-Control", "no-cache")]);
        var clock = connection.Bot.Run.Clock;
        var started = clock.Now;
        var response = await connection.Session.OpenAsync(request, connection.Login, token);
        try
        {
            if (!response.IsSuccessStatusCode)
            {
                throw new HttpFailureException(FailureCauses.OfStatus((int)response.StatusCode));
            }

            var type = response.Content.Headers.ContentType?.MediaType;
            if (response.StatusCode != HttpStatusCode.NoContent
                && !MediaType.Equals(type, StringComparison.OrdinalIgnoreCase))
            {
                throw new HttpFailureException($"Not an event stream: the Content-Type is not {MediaType}");
            }

            return new OpenEventStream(connection, response, earlier, earlier is null ? NoteFirst : null);
        }
        catch
        {
            response.Dispose();
            throw;
        }

        void NoteFirst() =>
            connection.Bot.Record(FirstEvent, BotStepKind.Timing, BtOutcome.Succeed, clock.Now - started);
    }
}
