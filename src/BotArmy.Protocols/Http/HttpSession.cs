using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.Http.Transports;
using BotArmy.Protocols.Pooling;

namespace BotArmy.Protocols.Http;

/// <summary>A bot's browser: its cookies, page, logins and connections. All of the bot's channels use it.</summary>
public sealed class HttpSession : IRequestSender, IDisposable
{
    private static readonly BotLocal<HttpSession> Local = new(static bot => new HttpSession(bot));

    private readonly IBot bot;
    private volatile ITransport transport;
    private HttpMessageInvoker? invoker;
    private BotLogins? logins;
    private AssetCache? cache;
    private Hashtable? headers;
    private IReadOnlyList<Cookie>? masked;

    // The last request's time limit, kept so that the next one makes no timer.
    private TimeLimit? spareLimit;

    private HttpSession(IBot bot)
    {
        this.bot = bot;
        Service = HttpService.Of(bot.Run);
        transport = Service.Shared ?? Service.NewTransport();
        Cookies = new CookieJar(bot.Run.Clock.Time);
    }

    public IBot Bot => bot;

    public HttpService Service { get; }

    public CookieJar Cookies { get; }

    /// <summary>The headers of all the bot's requests. Use them only on the bot's turn.</summary>
    public Hashtable Headers => headers ??= new Hashtable(StringComparer.OrdinalIgnoreCase);

    /// <summary>The page that forms and links are taken from, if the run has any.</summary>
    public HtmlPage? Page { get; private set; }

    public AssetCache Cache => cache ??= new AssetCache(bot.Run.Clock);

    /// <summary>Connections for a library that makes its own requests. They are the bot's, unless all share.</summary>
    internal HttpMessageInvoker Invoker => (transport as HandlerTransport)?.Invoker ?? Service.SharedInvoker
        ?? invoker ?? LazyInitializer.EnsureInitialized(ref invoker, () => Service.Connector.NewInvoker(true));

    public static HttpSession Of(IBot bot) => Local.Of(bot);

    public string? NewTraceId() => Service.Options.TraceParent ? TraceParents.NewTraceId() : null;

    /// <summary>Makes a response the bot's page, unless it is none or only a part that a script asked for.</summary>
    public void Show(BotResponse response) =>
        Page = response.Request["X-Requested-With"] is null ? response.Page ?? Page : Page;

    /// <summary>
    /// Drops what a server could know the bot by. Requests that are under way end as they would have.
    /// </summary>
    public void Reset()
    {
        Cookies.Clear();
        cache = null;
        Page = null;
        Interlocked.Exchange(ref invoker, null)?.Dispose();
        logins?.Disconnect();
        if (transport is var old && old != Service.Shared)
        {
            transport = Service.NewTransport();
            old.Dispose();
        }
    }

    /// <summary>Takes over another bot's cookies, default headers and page.</summary>
    public void Continue(HttpSession other)
    {
        Cookies.CopyFrom(other.Cookies);
        headers = (Hashtable?)other.headers?.Clone();
        Page = other.Page;
        MaskCookies();
    }

    /// <summary>The login for a request: its own, or else the run's. Call it on the bot's turn.</summary>
    /// <param name="from">The address whose origin may have the request's own.</param>
    public BoundLogin? Bind(BotLogin? own, Uri from) => (own ?? Service.Options.Login) is { } login
        ? (logins ??= new BotLogins(bot, Service.Logins)).Bind(login, own is null ? Service.Options.BaseUri! : from)
        : null;

    /// <summary>
    /// Adds the bot's default headers, and has the credentials masked from now on. Call it on the bot's turn.
    /// </summary>
    public Request WithDefaults(Request request)
    {
        if (headers is { Count: > 0 })
        {
            request = request.WithDefaults(headers.Cast<DictionaryEntry>().Select(entry => Header.From(
                entry.Key.ToString()!, entry.Value is null ? null : EscapedTemplate.TextOf(entry.Value, bot))));
        }

        foreach (var (name, value) in request.Credentials)
        {
            bot.Run.Secrets.KeepHeader(name, value!, bot);
        }

        return request;
    }

    /// <summary>Has the cookies that arrived masked from now on. Call it on the bot's turn, after a response.</summary>
    public void MaskCookies()
    {
        if (Cookies.All is var all && !ReferenceEquals(all, masked))
        {
            foreach (var cookie in masked = all)
            {
                bot.Run.Secrets.KeepHeader("Cookie", $"{cookie.Name}={cookie.Value}", bot);
            }
        }
    }

    /// <summary>Sends a request and follows its redirects. A failure comes back as a response with an Error.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<BotResponse> SendAsync(
        Request request, SendOptions sending, BoundLogin? login, CancellationToken token)
    {
        var first = request;
        if (login?.Renew(request) is { } renewal)
        {
            // The wait is no part of the request's time. After it, this may be a thread that must never block.
            sending = sending with { Blocks = false };
            if (await renewal.WaitAsync(token).ConfigureAwait(false) is { } failure)
            {
                return Unsent(request, sending, failure);
            }
        }

        var clock = bot.Run.Clock;
        var options = Service.Options;
        var limit = Interlocked.Exchange(ref spareLimit, null) ?? new TimeLimit(clock);
        var link = token.UnsafeRegister(static limit => ((TimeLimit)limit!).Cancel(), limit);
        var started = clock.Now;
        var redirects = "";
        limit.Begin(Clock.After(started, sending.Timeout));
        try
        {
            for (var followed = 0; ; followed++)
            {
                var outgoing = ToOutgoing(login?.AddToken(request) ?? request, sending.TraceId);
                var (head, body) =
                    await (login?.TransportFor(request) ?? transport).SendAsync(outgoing, sending, limit.Token);
                var duration = clock.Now - started;
                if (head.Status == 401 && !sending.Expects(401))
                {
                    login?.NoteRefusal(request, outgoing.Request["Authorization"], head["WWW-Authenticate"]);
                }

                sending.Details.Status = head.Status;
                if (head.SetsCookies)
                {
                    Store(request.CookieAddress, head.Values("Set-Cookie", raw: true));
                }

                if (Follows(head.Status) && !sending.Expects(head.Status)
                    && head.Values("Location") is [var location, ..])
                {
                    request = Redirects.Next(request, head.Status, location, followed, options);
                    redirects = followed == 0 ? location : $"{redirects}\n{location}";
                    sending.Details.Status = 0;

                    // By now this may be a thread that completes I/O, which must never block.
                    sending = sending with { Blocks = false };
                    continue;
                }

                if (head.IsCompressed)
                {
                    body = await Decompression.DecodeAsync(
                        body, head["Content-Encoding"]!, options.MaximumBodySize, sending.Keeps(head), limit.Token);
                }

                return new BotResponse(bot, request.Uri, head, body, duration, sending.Details)
                {
                    Request = first,
                    Error = sending.Judge(head.Status),
                    Redirects = redirects,
                };
            }
        }
        catch (Exception fault) when (Explain(fault, limit, sending) is { } cause)
        {
            token.ThrowIfCancellationRequested();
            return new BotResponse(bot, request.Uri, null, [], clock.Now - started, sending.Details)
            {
                Request = first,
                Error = cause,
            };
        }
        finally
        {
            // A limit that may yet be cancelled is never used again. Nothing here waits for a running callback.
            var isReusable = (link.Unregister() || !token.CanBeCanceled) && limit.TryEnd();
            (isReusable ? Interlocked.Exchange(ref spareLimit, limit) : limit)?.Dispose();
        }
    }

    /// <summary>
    /// Opens a response whose body is read as it comes, such as an event stream, with cookies and redirects. Pass the
    /// request through <see cref="WithDefaults"/> first. <see cref="FailureCauses.Of"/> words what it throws.
    /// </summary>
    public async Task<HttpResponseMessage> OpenAsync(Request request, BoundLogin? login, CancellationToken token)
    {
        request = request.WithDefaults([new("Accept-Encoding", null)]);
        for (var followed = 0; ; followed++)
        {
            // Over HTTP/2 the stream shares the connection of the bot's requests, as in a browser.
            var sender = (login?.TransportFor(request) ?? transport as HandlerTransport)?.Invoker ?? Service.Invoker;
            var authorized = login is null ? request : await login.AddTokenAsync(request, token);
            var message = HandlerTransport.ToMessage(ToOutgoing(authorized, null), Service.Options);
            var response = await sender.SendAsync(message, token);
            var status = (int)response.StatusCode;
            var fields = response.Headers.NonValidated;
            if (fields.TryGetValues("Set-Cookie", out var cookies))
            {
                Store(request.CookieAddress, cookies);
            }

            if (!Follows(status) || !fields.TryGetValues("Location", out var location))
            {
                return response;
            }

            response.Dispose();
            request = Redirects.Next(request, status, location.First(), followed, Service.Options);
        }
    }

    /// <summary>The response to a request whose login gave no token.</summary>
    internal BotResponse Unsent(Request request, SendOptions sending, LoginFailure failure) =>
        new(bot, request.Uri, null, [], TimeSpan.Zero, sending.Details)
        {
            Request = request,
            Error = failure.Cause,
            IsWithheld = failure.IsFinal,
        };

    public void Dispose()
    {
        Interlocked.Exchange(ref invoker, null)?.Dispose();
        Interlocked.Exchange(ref spareLimit, null)?.Dispose();
        logins?.Disconnect();
        if (transport != Service.Shared)
        {
            transport.Dispose();
        }
    }

    private OutgoingRequest ToOutgoing(Request request, string? traceId) => new(
        request,
        Cookies.HeaderFor(request),
        request["traceparent"] is null ? TraceParents.HeaderFor(traceId) : null);

    private bool Follows(int status) => Redirects.AreFollowed(status) && Service.Options.MaximumRedirection > 0;

    private void Store(CookieAddress from, IEnumerable<string> cookies)
    {
        foreach (var cookie in cookies)
        {
            Cookies.Store(from, cookie);
        }
    }

    /// <summary>Cancelling closes the socket, so whatever is thrown after that is only its echo.</summary>
    private string? Explain(Exception fault, TimeLimit limit, SendOptions sending) =>
        limit.Token.IsCancellationRequested
            ? $"Timed out after {Durations.Format(sending.Timeout)}"
            : FailureCauses.Of(fault, bot.Run);
}
