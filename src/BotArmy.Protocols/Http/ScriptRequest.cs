using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.Http;

/// <summary>
/// A request that a script makes: it is sent on the script's thread, and counted as a step of its own.
/// </summary>
public sealed record ScriptRequest(Request Request, string Name)
{
    internal static readonly Outcome Cancelled = Outcome.Fail("Cancelled: its action timed out or was stopped");

    public TimeSpan Timeout { get; init; } = SendOptions.DefaultTimeout;

    public int[]? ExpectStatus { get; init; }

    public Extractors? Extractors { get; init; }

    public Func<BotResponse, bool>? Check { get; init; }

    /// <summary>
    /// A request with no headers or body of its own. The run remembers it, since scripts repeat themselves.
    /// </summary>
    public static ScriptRequest From(IBot bot, string method, string uri)
    {
        var service = HttpSession.Of(bot).Service;
        if (service.Remembered.TryGetValue((method, uri), out var known))
        {
            return known;
        }

        var request = From(bot, new RequestSettings(uri) { Method = method });
        if (!uri.Contains("{{", StringComparison.Ordinal))
        {
            service.Remember((method, uri), request);
        }

        return request;
    }

    /// <summary>
    /// Headers and bodies are not templates here: a script builds them itself, often from a server's text.
    /// </summary>
    public static ScriptRequest From(IBot bot, RequestSettings settings)
    {
        settings = settings.Snapshot();
        var template = new RequestTemplate(settings, expands: false);
        var request = template.Expand(bot, HttpSession.Of(bot).Service.Options.BaseUri);
        return new(request, $"{template.Method} {Addresses.Fold(template.Uri.ToString())}")
        {
            Timeout = settings.Timeout ?? SendOptions.DefaultTimeout,
            ExpectStatus = settings.ExpectStatus,
            Extractors = Extractors.From(settings.Extract),
        };
    }

    /// <summary>Blocks until the response is in. Whatever happens, the request is counted once.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public BotResponse Send(IChannel channel, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var session = HttpSession.Of(channel.Bot);
        var meter = channel.Meter;
        var started = channel.Now;
        var request = session.WithDefaults(Request);
        var sending = new SendOptions(Timeout, ExpectStatus, KeepsBody: true, Blocks: true)
        {
            TraceId = session.NewTraceId(),
        };
        var outcome = Cancelled;
        BotResponse? response = null;
        try
        {
            var pending = session.SendAsync(request, sending, token);
            response = pending.IsCompleted ? pending.Result : pending.AsTask().GetAwaiter().GetResult();
            meter.Response = meter.IsWatched ? response : null;
            outcome = ResponseCheck.Of(response, Extractors, channel.Bot);
            if (response.Succeeded && Check is not null)
            {
                // Set first, since a check that throws has failed too.
                outcome = Outcome.Fail(ResponseCheck.CheckFailed);
                outcome = Check(response) ? Outcome.Succeed : outcome;
                response.Error = outcome.Cause;
            }

            return response;
        }
        finally
        {
            // As for a compiled request, the poll that a background channel ends in is no failure.
            if (response is not null || channel is not { IsBackground: true, IsCancelled: true })
            {
                var duration = response?.Duration ?? channel.Now - started;
                meter.Record(Name, BotStepKind.Request, outcome, duration);
                TraceParents.Keep(meter, Name, sending.TraceId, outcome, duration);
            }
        }
    }
}
