using System.Diagnostics;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Counts, as exempt, the requests that other code makes with an HttpClient between this object's creation and its
/// disposal. It listens to the diagnostic events of .NET's handler, and takes only those of its own flow of execution.
/// </summary>
/// <remarks>The events come one at a time, while the script that holds the bot's turn is blocked.</remarks>
public sealed class RequestObserver
    : IDisposable, IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private const string RequestEvent = "System.Net.Http.Request";
    private const string ResponseEvent = "System.Net.Http.Response";
    private const string FaultEvent = "System.Net.Http.Exception";

    private static readonly AsyncLocal<RequestObserver?> Current = new();
    private static readonly Outcome Unanswered = Outcome.Fail("Timed out or cancelled");

    private readonly IChannel channel;
    private readonly RequestObserver? outer = Current.Value;
    private readonly IDisposable listeners;
    private IDisposable? events;
    private string? name;
    private RequestDetails? details;
    private Outcome outcome;
    private TimeSpan started;
    private TimeSpan ended;
    private bool isRedirected;

    public RequestObserver(IChannel channel)
    {
        this.channel = channel;
        Current.Value = this;
        listeners = DiagnosticListener.AllListeners.Subscribe(this);
    }

    /// <summary>The events end a request at its headers. This says that its body has been read by now.</summary>
    public void EndBody() => ended = channel.Run.Clock.Now;

    public void Dispose()
    {
        listeners.Dispose();
        events?.Dispose();
        Current.Value = outer;
        Record();
    }

    void IObserver<DiagnosticListener>.OnNext(DiagnosticListener listener)
    {
        // Asking for no more than these keeps the handler from starting an activity, which would add a header.
        if (listener.Name == "HttpHandlerDiagnosticListener")
        {
            events ??= listener.Subscribe(this, static name => name is RequestEvent or ResponseEvent or FaultEvent);
        }
    }

    void IObserver<KeyValuePair<string, object?>>.OnNext(KeyValuePair<string, object?> happened)
    {
        if (Current.Value != this)
        {
            return;
        }

        switch (happened.Key)
        {
            case RequestEvent when Read(happened.Value, "Request") is HttpRequestMessage request:
                Begin(request);
                break;
            case FaultEvent when Read(happened.Value, "Exception") is Exception fault:
                outcome = RequestSteps.OutcomeOf(fault, channel.Run);
                break;
            case ResponseEvent:
                End(Read(happened.Value, "Response") as HttpResponseMessage);
                break;
        }
    }

    public void OnCompleted()
    {
    }

    public void OnError(Exception error)
    {
    }

    // The types of the events' data are private, and their properties are the documented way in.
    private static object? Read(object? data, string property) => data?.GetType().GetProperty(property)?.GetValue(data);

    private void Begin(HttpRequestMessage request)
    {
        RequestSteps.KeepSecrets(request, channel.Bot);

        // A request and its redirects count as one.
        if (!isRedirected)
        {
            Record();
            name = RequestSteps.NameOf(request);
            details = new RequestDetails(channel.Run.Clock);
            started = channel.Run.Clock.Now;
        }

        details!.Status = 0;
        outcome = Unanswered;
        ended = channel.Run.Clock.Now;
    }

    private void End(HttpResponseMessage? response)
    {
        ended = channel.Run.Clock.Now;
        isRedirected = response is not null && RedirectingHandler.IsRedirect(response);
        if (response is not null)
        {
            // The events show no connection and no body, so the request has no phases.
            details!.Status = (int)response.StatusCode;
            details.BytesSent += HandlerTimer.SizeOf(response.RequestMessage!);
            details.BytesReceived += HandlerTimer.SizeOf(response) + (response.Content.Headers.ContentLength ?? 0);
            outcome = RequestSteps.OutcomeOf(response);
            if (response.Headers.NonValidated.TryGetValues("Set-Cookie", out var cookies))
            {
                RequestSteps.KeepCookies(cookies, channel.Bot);
            }
        }
    }

    private void Record()
    {
        if (name is not null && (outcome != Unanswered || channel is not { IsBackground: true, IsCancelled: true }))
        {
            channel.Meter.RecordExempt(name, outcome, ended - started, details);
        }

        name = null;
    }
}
