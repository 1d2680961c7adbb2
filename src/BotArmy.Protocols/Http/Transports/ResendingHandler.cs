using System.Reflection;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// Sends a request again in two cases: an HTTP/2 server said that it did not process it, or it has a safe method and
/// met a kept connection that was closing.
/// </summary>
internal sealed class ResendingHandler : DelegatingHandler
{
    private const string Stale = "BotArmy.StaleConnection";

    // The handler gives up after four tries, and only this property says that a fifth would be safe.
    private static readonly PropertyInfo? AllowRetry =
        typeof(HttpRequestException).GetProperty("AllowRetry", BindingFlags.Instance | BindingFlags.NonPublic);

    private readonly ProxyLogin? login;
    private readonly Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> send;
    private int responses;

    public ResendingHandler(SocketsHttpHandler handler, TlsClient tls, ProxyLogin? login = null)
        : base(handler)
    {
        handler.UseCookies = false;
        handler.AllowAutoRedirect = false;
        handler.ActivityHeadersPropagator = null;

        // Else requests past the server's limit of streams wait in a queue, and that wait is taken for latency.
        handler.EnableMultipleHttp2Connections = true;
        handler.SslOptions = tls.NewOptions(null);
        handler.PlaintextStreamFilter = (context, _) => new(Filter(context, tls, login));

        // The handler asks this as it writes each header, and has no other way to say that a request is going out.
        var encodingOf = handler.RequestHeaderEncodingSelector;
        handler.RequestHeaderEncodingSelector = (name, request) =>
        {
            HandlerTimer.Of(request)?.NoteWriting();
            return encodingOf?.Invoke(name, request);
        };
        send = base.SendAsync;
        this.login = login;
    }

    /// <summary>Marks the end of a connection that had answered before.</summary>
    public static IOException MarkStale(IOException fault)
    {
        fault.Data[Stale] = true;
        return fault;
    }

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        login?.AddTo(request);
        var timer = HandlerTimer.Of(request);
        var isResent = false;
        int? responsesBefore = null;
        while (true)
        {
            try
            {
                var response = await (timer?.TimeAsync(request, send, token) ?? send(request, token));
                Interlocked.Increment(ref responses);
                return response;
            }
            catch (HttpRequestException fault) when (IsUnprocessed(fault, request) && responses != responsesBefore)
            {
                // A server that takes a few requests on each connection gets to this one. One that takes none does not.
                responsesBefore = responses;
            }
            catch (HttpRequestException fault)
                when (!isResent && IsStale(fault) && Request.IsSafe(request.Method.Method))
            {
                isResent = true;
            }
        }
    }

    private static Stream Filter(SocketsHttpPlaintextStreamFilterContext context, TlsClient tls, ProxyLogin? login)
    {
        var stream = context.PlaintextStream;
        HandlerTimer.Of(context.InitialRequestMessage)?.NoteOpen(stream);
        return context.InitialRequestMessage.Method == HttpMethod.Connect ? login?.ForTunnel(stream) ?? stream
            : context.NegotiatedHttpVersion.Major == 1 ? new Http1Stream(stream, tls.PeerOf(stream))
            : new Http2Stream(stream, tls.PeerOf(stream));
    }

    private static bool IsUnprocessed(HttpRequestException fault, HttpRequestMessage request) =>
        request.Version.Major == 2 && AllowRetry?.GetValue(fault)?.ToString() == "RetryOnConnectionFailure";

    private static bool IsStale(Exception? fault) =>
        fault is not null && (fault.Data.Contains(Stale) || IsStale(fault.InnerException));
}
