using System.Collections.Concurrent;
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

    private ResendingHandler NewHandler(HandlerSettings settings) => new(
        new SocketsHttpHandler
        {
            Credentials = settings.Credentials,
            UseProxy = settings.UseProxy,
            Proxy = settings.Proxy,
            ConnectCallback = connector.ConnectAsync,
        },
        new TlsClient(settings.SkipCertificateCheck, null)
        {
            Protocols = settings.SslProtocols,
            Candidates = settings.Certificates is { } certificates ? new(certificates) : null,
        });
}
