using System.Net;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>The general transport, on SocketsHttpHandler: it speaks HTTP/2, and goes through proxies.</summary>
/// <param name="credentials">What to answer a server's challenge with.</param>
internal sealed class HandlerTransport(Connector connector, ITransportOptions options, ICredentials? credentials = null)
    : ITransport
{
    public HttpMessageInvoker Invoker { get; } = connector.NewInvoker(keepsConnections: true, credentials);

    /// <summary>A server has accepted the credentials.</summary>
    public bool HasLoggedIn { get; private set; }

    public static HttpRequestMessage ToMessage(OutgoingRequest outgoing, ITransportOptions options)
    {
        var request = outgoing.Request;
        var message = new HttpRequestMessage(HttpMethod.Parse(request.Method), request.Uri)
        {
            Content = request.Body is null ? null : new ByteArrayContent(request.Body),
            Version = options.Http2 ? HttpVersion.Version20 : HttpVersion.Version11,

            // Without TLS there is no negotiating, so HTTP/2 is spoken from the first byte.
            VersionPolicy = request.Origin.TlsName is null
                ? HttpVersionPolicy.RequestVersionExact
                : HttpVersionPolicy.RequestVersionOrLower,
        };
        Header[] varying =
            [new("Host", request["Host"]), new("Cookie", outgoing.Cookies), new("traceparent", outgoing.TraceParent)];
        foreach (var (name, value) in request.Fields().Concat(varying))
        {
            if (value is not null && !message.Headers.TryAddWithoutValidation(name, value))
            {
                (message.Content ??= new ByteArrayContent([])).Headers.TryAddWithoutValidation(name, value);
            }
        }

        return message;
    }

    public async ValueTask<(ResponseHead Head, byte[] Body)> SendAsync(
        OutgoingRequest outgoing, SendOptions sending, CancellationToken token)
    {
        using var message = ToMessage(outgoing, options);
        HandlerTimer.Attach(message, sending.Details);
        using var response = await Invoker.SendAsync(message, token);
        var head = ToHead(response);
        HasLoggedIn |= credentials is not null && head.Status != 401 && message.Headers.Contains("Authorization");
        if (!head.CheckFraming(outgoing.Request.Method, outgoing.Request["Upgrade"] is not null))
        {
            HandlerTimer.Of(message)!.EndBody(0);
            return (head, []);
        }

        var body = new BodyBuffer(options.MaximumBodySize, sending.Keeps(head) || head.IsCompressed);
        body.Expect(head.ContentLength);
        body = await BodyBuffer.ReadAsync(await response.Content.ReadAsStreamAsync(token), body, head, token);
        HandlerTimer.Of(message)!.EndBody(body.Length);
        return (head, body.ToArray());
    }

    public void Dispose() => Invoker.Dispose();

    public static ResponseHead ToHead(HttpResponseMessage response)
    {
        var text = new StringBuilder(256)
            .Append(CultureInfo.InvariantCulture, $"HTTP/{response.Version} {(int)response.StatusCode}\n");
        foreach (var (name, values) in response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated))
        {
            foreach (var value in values)
            {
                text.Append(name).Append(':').Append(value).Append('\n');
            }
        }

        // The handler read the headers as Latin-1, so this gives back the bytes that the server sent.
        return new ResponseHead(Encoding.Latin1.GetBytes(text.ToString()));
    }
}
