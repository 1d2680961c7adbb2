using System.Net;
using System.Net.Http.Headers;
using System.Net.Security;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// Fills in the details of a request that SocketsHttpHandler sends, from the moments at which that calls back. It shows
/// no bytes, so a head counts as the text that HTTP/1.1 would have, and the first byte is the end of the headers.
/// </summary>
internal sealed class HandlerTimer
{
    // A smaller body leaves in one write, with the headers or right after them.
    private const int LargestInstantBody = 16 << 10;

    private static readonly HttpRequestOptionsKey<HandlerTimer> Key = new(typeof(HandlerTimer).FullName!);

    private TimeSpan began;
    private TimeSpan sent;
    private TimeSpan? connected;
    private TimeSpan? answered;
    private bool isWritten;

    private HandlerTimer(RequestDetails details) => Details = details;

    public RequestDetails Details { get; }

    public static void Attach(HttpRequestMessage request, RequestDetails details) =>
        request.Options.Set(Key, new(details));

    public static HandlerTimer? Of(HttpRequestMessage request) =>
        request.Options.TryGetValue(Key, out var timer) ? timer : null;

    public static long SizeOf(HttpRequestMessage request)
    {
        var address = request.RequestUri!;
        var host = request.Headers.Host is null ? "Host: \r\n".Length + address.Authority.Length : 0;
        return request.Method.Method.Length + address.PathAndQuery.Length + "  HTTP/1.1\r\n\r\n".Length + host
            + (request.Content?.Headers.ContentLength ?? 0)
            + SizeOf(request.Headers, joined: true) + SizeOf(request.Content?.Headers, joined: true);
    }

    /// <summary>Without its body.</summary>
    public static long SizeOf(HttpResponseMessage response) => "HTTP/1.1 200 \r\n\r\n".Length
        + (response.ReasonPhrase?.Length ?? 0) + SizeOf(response.Headers) + SizeOf(response.Content.Headers);

    /// <summary>Times one sending, up to the response's headers.</summary>
    public async Task<HttpResponseMessage> TimeAsync(
        HttpRequestMessage request, Func<HttpRequestMessage, CancellationToken, Task<HttpResponseMessage>> send,
        CancellationToken token)
    {
        var content = request.Content;
        sent = began = Details.Now;
        isWritten = false;
        Details.Status = 0;
        if (content is { Headers.ContentLength: null or > LargestInstantBody })
        {
            request.Content = new Upload(content, this);
        }

        try
        {
            var response = await send(request, token);
            answered = Details.End(RequestPhase.FirstByte, sent);
            Details.Status = (int)response.StatusCode;
            Details.BytesReceived += SizeOf(response);
            isWritten = true;
            return response;
        }
        finally
        {
            request.Content = content;
            Details.BytesSent += isWritten ? SizeOf(request) : 0;
        }
    }

    public void NoteConnected() => connected = Details.Now;

    /// <summary>The connection that this request asked for is ready for HTTP.</summary>
    public void NoteOpen(Stream stream)
    {
        if (connected is not { } at)
        {
            // A proxy's tunnel is opened for a request of the handler's own, so only its end is seen.
            Details.End(RequestPhase.Connect, began);
        }
        else if (stream is SslStream)
        {
            Details.End(RequestPhase.Tls, at);
        }

        connected = null;
    }

    /// <summary>The handler is writing the request.</summary>
    public void NoteWriting()
    {
        sent = Details.Now;
        isWritten = true;
    }

    public void EndBody(long length)
    {
        if (answered is { } at)
        {
            Details.End(RequestPhase.Download, at);
            Details.BytesReceived += length;
            answered = null;
        }
    }

    /// <param name="joined">The values of one name share a line, as in a request.</param>
    private static long SizeOf(HttpHeaders? headers, bool joined = false)
    {
        var size = 0L;
        foreach (var (name, values) in headers?.NonValidated ?? default)
        {
            var lines = joined ? 1 : values.Count;
            size += (lines * (name.Length + ": \r\n".Length)) + values.ToString().Length - ((lines - 1) * ", ".Length);
        }

        return size;
    }

    /// <summary>A body that says when its last byte has gone.</summary>
    private sealed class Upload : HttpContent
    {
        private readonly HttpContent inner;
        private readonly HandlerTimer timer;

        public Upload(HttpContent inner, HandlerTimer timer)
        {
            this.inner = inner;
            this.timer = timer;
            foreach (var (name, values) in inner.Headers.NonValidated)
            {
                Headers.TryAddWithoutValidation(name, values);
            }
        }

        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            SerializeToStreamAsync(stream, context, CancellationToken.None);

        protected override async Task SerializeToStreamAsync(
            Stream stream, TransportContext? context, CancellationToken cancellationToken)
        {
            await inner.CopyToAsync(stream, context, cancellationToken);
            timer.NoteWriting();
        }

        protected override bool TryComputeLength(out long length)
        {
            length = inner.Headers.ContentLength ?? 0;
            return inner.Headers.ContentLength is not null;
        }
    }
}
