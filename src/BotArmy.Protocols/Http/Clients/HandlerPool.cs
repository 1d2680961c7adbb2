using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;
using BotArmy.Protocols.Http.Transports;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Keeps connections open between requests, so that a run needs no more ports than it has requests in flight. All bots
/// share them, except those that have an identity: NTLM, for one, logs in the connection and not the request.
/// </summary>
internal sealed class HandlerPool(Connector connector, int capacity) : IDisposable
{
    private const int MostForRun = 64;
    private const int MostForBot = 4;

    private static readonly RunLocal<HandlerPool> OfRun =
        new(static run => new(HttpService.Of(run).Connector, MostForRun));

    private static readonly BotLocal<HandlerPool> OfBot =
        new(static bot => new(HttpService.Of(bot.Run).Connector, MostForBot));

    private readonly ConcurrentDictionary<object, HttpMessageInvoker> kept = new();

    public static HandlerPool For(IBot bot, HandlerSettings settings) =>
        settings.Identity.Length == 0 ? OfRun.Of(bot.Run) : OfBot.Of(bot);

    /// <param name="isKept">False if the pool is full, in which case the caller disposes the handler.</param>
    public HttpMessageInvoker Get(HandlerSettings settings, out bool isKept)
    {
        isKept = true;
        if (kept.TryGetValue(settings.Key, out var known))
        {
            return known;
        }

        // A handler that loses the race to be added has opened nothing yet, so it needs no disposing.
        var created = new HttpMessageInvoker(NewHandler(settings));
        isKept = kept.Count < capacity;
        return isKept ? kept.GetOrAdd(settings.Key, created) : created;
    }

    public void Dispose()
    {
        foreach (var handler in kept.Values)
        {
            handler.Dispose();
        }
    }

    [SuppressMessage("Security", "CA5359", Justification = "The user asked for it with -SkipCertificateCheck.")]
    private SocketsHttpHandler NewHandler(HandlerSettings settings) => new()
    {
        UseCookies = false,
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        ActivityHeadersPropagator = null,
        EnableMultipleHttp2Connections = true,
        Credentials = settings.Credentials,
        UseProxy = settings.UseProxy,
        Proxy = settings.Proxy,
        SslOptions = new()
        {
            EnabledSslProtocols = settings.SslProtocols,
            ClientCertificates = settings.Certificates is { } certificates ? new(certificates) : null,
            RemoteCertificateValidationCallback = settings.SkipCertificateCheck ? static (_, _, _, _) => true : null,
        },
        ConnectCallback = async (context, token) => new NetworkStream(
            await connector.ConnectAsync(context.DnsEndPoint.Host, context.DnsEndPoint.Port, blocks: false, token),
            ownsSocket: true),
    };
}
