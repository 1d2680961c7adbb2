using System.Runtime.CompilerServices;
using System.Security.Authentication;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Transports;
using BotArmy.Protocols.Pooling;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// A <see cref="ClientRequest"/> that the lean transport can send. A bot that waits for one holds a tenth of the
/// memory, and collections that move that memory are what limits a large army. It never changes, so bots may share it.
/// </summary>
public sealed class LeanRequest
{
    private static readonly RunLocal<SocketTransport> Checking = new(static _ => NewTransport(false));
    private static readonly RunLocal<SocketTransport> Trusting = new(static _ => NewTransport(true));

    private readonly Request request;
    private readonly SocketTransport transport;
    private readonly string name;

    private LeanRequest(Request request, SocketTransport transport, string name)
    {
        this.request = request;
        this.transport = transport;
        this.name = name;
    }

    /// <returns>Null if only .NET's handler can send it.</returns>
    public static LeanRequest? From(HttpRequestMessage message, ClientRequest settings, IRun run)
    {
        var isPlain = settings is
        {
            Handler: { SslProtocols: SslProtocols.None, Proxy: null, Identity: "" },
            Cookies.Count: 0,
            Timeout.Ticks: 0,
            ReadTimeout.Ticks: 0,
        };
        var transport = settings.Handler.SkipCertificateCheck ? Trusting : Checking;
        return isPlain && !HttpService.Of(run).Options.TraceParent
            && !(settings.Handler.UseProxy && HasSystemProxy(message.RequestUri!))
            && RequestEncoder.Encode(message) is { } request
                ? new(request, transport.Of(run), RequestSteps.NameOf(message))
                : null;
    }

    /// <summary>Call it on the bot's turn, and keep the turn. It counts the request if the response is final.</summary>
    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<LeanResponse> SendAsync(IChannel channel, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        foreach (var (header, value) in request.Headers)
        {
            channel.Run.Secrets.KeepHeader(header, value!, channel.Bot);
        }

        var started = channel.Now;
        var transcript = new Transcript();
        var details = new RequestDetails(channel.Run.Clock);
        ResponseHead head;
        byte[] body;
        try
        {
            var sending = new SendOptions(default, null, KeepsBody: true, Blocks: false)
            {
                Details = details,
                Transcript = transcript,
            };
            (head, body) = await transport.SendAsync(new OutgoingRequest(request, null, null), sending, token);
            details.Status = head.Status;
            var encoding = head.IsCompressed ? head["Content-Encoding"] : null;
            if (head.Status is < 200 or (>= 300 and < 400) || encoding is not (null or "gzip" or "br"))
            {
                return new LeanResponse(started, details, transcript);
            }

            body = encoding is null
                ? body
                : await Decompression.DecodeAsync(body, encoding, HttpOptions.LargestBodySize, keeps: true, token);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return new LeanResponse(started, details, transcript) { Fault = fault };
        }

        Count(channel, head, body, channel.Now - started, details);
        return new LeanResponse(started, details, null) { Head = head, Body = body };
    }

    private static bool HasSystemProxy(Uri uri) =>
        !HttpClient.DefaultProxy.IsBypassed(uri) && HttpClient.DefaultProxy.GetProxy(uri) is not null;

    private static SocketTransport NewTransport(bool skipsCertificateCheck)
    {
        var options = new HttpOptions
        {
            ShareConnections = true,
            SkipCertificateCheck = skipsCertificateCheck,
            MaximumBodySize = HttpOptions.LargestBodySize,
        };
        return new SocketTransport(new Connector(options), options);
    }

    private void Count(IChannel channel, ResponseHead head, byte[] body, TimeSpan duration, RequestDetails details)
    {
        var outcome = head.Status < 300 ? Outcome.Succeed : Outcome.Fail(FailureCauses.OfStatus(head.Status));
        RequestSteps.KeepCookies(head.SetsCookies ? head.Values("Set-Cookie") : null, channel.Bot);
        channel.Meter.RecordExempt(name, outcome, duration, details);
        if (channel.Meter.IsWatched)
        {
            channel.Meter.Response =
                new BotResponse(channel.Bot, request.Uri, head, body, duration, details) { Error = outcome.Cause };
        }
    }
}
