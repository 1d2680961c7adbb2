using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>
/// One sending of a script's request. Whatever happens, it is counted once: by the send if that is cut short, and else
/// by the finish.
/// </summary>
public sealed class ScriptExchange(ScriptRequest request, IChannel channel)
{
    private string? traceId;
    private BotResponse? response;

    /// <param name="blocks">The caller's thread waits for the response, and may as well read it.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async Task SendAsync(bool blocks, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var session = HttpSession.Of(channel.Bot);
        var started = channel.Now;
        var outgoing = session.WithDefaults(request.Request);
        var login = session.Bind(request.Login, outgoing.Uri);
        traceId = session.NewTraceId();
        var options = new SendOptions(request.Timeout, request.ExpectStatus, KeepsBody: true, blocks)
        {
            Details = new RequestDetails(channel.Run.Clock),
            TraceId = traceId,
        };
        try
        {
            response = await (request.Sender ?? session).SendAsync(outgoing, options, login, token)
                .ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is not BotArmyException)
        {
            // As for a compiled request, the poll that a background channel ends in is no failure.
            if (channel is not { IsBackground: true, IsCancelled: true })
            {
                Record(ScriptRequest.Cancelled, channel.Now - started);
            }

            throw;
        }
    }

    /// <summary>
    /// Extracts, checks and counts. It writes to the context, so it belongs to the script's own thread.
    /// </summary>
    public BotResponse Finish(Func<BotResponse, bool>? check)
    {
        var received = response!;
        if (received.IsWithheld)
        {
            return received;
        }

        var outcome = ScriptRequest.Cancelled;
        try
        {
            channel.Meter.Response = channel.Meter.IsWatched ? received : null;
            outcome = ResponseCheck.Of(received, request.Rules, channel);
            if (received.Succeeded && check is not null)
            {
                var holds = false;
                try
                {
                    holds = check(received);
                }
                finally
                {
                    // A check that throws has failed too.
                    outcome = holds ? outcome : ResponseCheck.FailedCheck(received);
                }

                received.Error = outcome.Cause;
            }

            return received;
        }
        finally
        {
            Record(outcome, received.Duration);
            if (channel.Phase != Phase.Load)
            {
                HookResponses.Add(channel, request.Name, received);
            }
        }
    }

    private void Record(Outcome outcome, TimeSpan duration)
    {
        channel.Meter.RecordRequest(request.Name, outcome, duration, response?.Details);
        TraceParents.Keep(channel.Meter, request.Name, traceId, outcome, duration);
    }
}
