using System.Net;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Sends a message as an HttpClient of the script's own would, with none of the bot's cookies and default headers, and
/// counts it as an exempt request.
/// </summary>
public sealed record ClientRequest(HandlerSettings Handler, CookieContainer Cookies)
{
    public int MaximumRedirection { get; init; }

    /// <summary>The most time until the response's headers are in, or zero for no limit.</summary>
    public TimeSpan Timeout { get; init; }

    /// <summary>The most time between two parts of the body, or zero for no limit.</summary>
    public TimeSpan ReadTimeout { get; init; }

    /// <summary>Call it on the bot's turn, and keep the turn. Whatever happens, the request is counted once.</summary>
    /// <param name="first">What came of the request, if it has been sent as a <see cref="LeanRequest"/>.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public async ValueTask<ClientResponse> SendAsync(
        HttpRequestMessage request, LeanResponse? first, IChannel channel, CancellationToken token)
    {
        if (first is null)
        {
            token.ThrowIfCancellationRequested();
        }

        var name = RequestSteps.NameOf(request);
        var traceId = AddTraceParent(request, channel.Run);
        KeepSecrets(request, channel.Bot);
        using var handler = new RedirectingHandler(channel.Bot, this, first);
        var started = first?.Started ?? channel.Run.Clock.Now;
        var details = first?.Details ?? new RequestDetails(channel.Run.Clock);
        HandlerTimer.Attach(request, details);
        var response = await ExchangeAsync(handler, request, token);
        var duration = channel.Run.Clock.Now - started;
        RequestSteps.KeepCookies(handler.ReceivedCookies, channel.Bot);
        var isCutShort = response.Fault is not null && token.IsCancellationRequested;
        var outcome = isCutShort ? ScriptRequest.Cancelled : OutcomeOf(response, channel.Run);

        // As for a compiled request, the poll that a background channel ends in is no failure.
        if (!isCutShort || channel is not { IsBackground: true, IsCancelled: true })
        {
            channel.Meter.RecordExempt(name, outcome, duration, details);
            TraceParents.Keep(channel.Meter, name, traceId, outcome, duration);
        }

        if (isCutShort)
        {
            throw new OperationCanceledException(token);
        }

        if (channel.Meter.IsWatched)
        {
            var head = response.Message is { } message ? HandlerTransport.ToHead(message) : null;
            var body = response.Body.ToArray();
            channel.Meter.Response = new BotResponse(channel.Bot, request.RequestUri!, head, body, duration, details)
            {
                Error = outcome.Cause,
            };
        }

        return response;
    }

    private static string? AddTraceParent(HttpRequestMessage request, IRun run)
    {
        if (!HttpService.Of(run).Options.TraceParent || request.Headers.NonValidated.Contains("traceparent"))
        {
            return null;
        }

        var traceId = TraceParents.NewTraceId();
        request.Headers.TryAddWithoutValidation("traceparent", TraceParents.HeaderFor(traceId));
        return traceId;
    }

    private void KeepSecrets(HttpRequestMessage request, IBot bot)
    {
        RequestSteps.KeepSecrets(request, bot);
        if (Cookies.Count > 0)
        {
            bot.Run.Secrets.KeepHeader("Cookie", Cookies.GetCookieHeader(request.RequestUri!), bot);
        }
    }

    private async ValueTask<ClientResponse> ExchangeAsync(
        HttpMessageHandler handler, HttpRequestMessage request, CancellationToken token)
    {
        HttpResponseMessage? response = null;
        try
        {
            // A client for each request costs little, and its time-out throws what scripts expect to catch.
            using var client = new HttpClient(handler, disposeHandler: false);
            client.Timeout = Timeout > TimeSpan.Zero ? Timeout : System.Threading.Timeout.InfiniteTimeSpan;
            response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, token);
            return new(request, response, await ResponseBodies.BufferAsync(response, ReadTimeout, token), null);
        }
        catch (Exception fault)
        {
            return new(request, response, ArraySegment<byte>.Empty, fault);
        }
    }

    private Outcome OutcomeOf(ClientResponse response, IRun run) => response.Fault switch
    {
        null => RequestSteps.OutcomeOf(response.Message!),
        OperationCanceledException => Outcome.Fail($"Timed out after {Durations.Format(Timeout)}"),
        TimeoutException => Outcome.Fail($"Timed out after {Durations.Format(ReadTimeout)}"),
        var fault => RequestSteps.OutcomeOf(fault, run),
    };
}
