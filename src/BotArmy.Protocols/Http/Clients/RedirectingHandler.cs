using System.Net;

namespace BotArmy.Protocols.Http.Clients;

/// <summary>
/// Follows redirects and keeps cookies for one request, by the rules of SocketsHttpHandler. That handler ties a cookie
/// container to its connections, so it could not do this on connections that bots share.
/// </summary>
/// <param name="first">Stands for the first sending.</param>
internal sealed class RedirectingHandler(IBot bot, ClientRequest settings, LeanResponse? first) : HttpMessageHandler
{
    private const string Cookie = "Cookie";

    private static readonly string[] Encodings = ["gzip", "deflate", "br"];

    private List<HttpMessageInvoker>? owned;

    /// <summary>The Set-Cookie headers of every response on the way.</summary>
    public List<string>? ReceivedCookies { get; private set; }

    public static bool IsRedirect(HttpResponseMessage response) =>
        (int)response.StatusCode is 300 or 301 or 302 or 303 or 307 or 308;

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        var handler = HandlerFor(settings.Handler);
        for (var followed = 0; ; followed++)
        {
            var response = followed == 0 && first is not null
                ? await TranscriptReader.ReadAsync(first, request, token)
                : await SendWithCookiesAsync(handler, request, token);
            StoreCookies(response, request.RequestUri!);
            if (followed == settings.MaximumRedirection || TargetOf(response, request.RequestUri!) is not { } target)
            {
                return response;
            }

            Redirect(request, response.StatusCode, target);
            response.Dispose();

            // Only a cache says which servers its credentials are for.
            if (followed == 0 && settings.Handler.Credentials is not (null or CredentialCache))
            {
                var identity = $"redirected {settings.Handler.Identity}";
                handler = HandlerFor(settings.Handler with { Credentials = null, Identity = identity });
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        owned?.ForEach(handler => handler.Dispose());
        base.Dispose(disposing);
    }

    private static Uri? TargetOf(HttpResponseMessage response, Uri from)
    {
        if (!IsRedirect(response) || response.Headers.Location is not { } location)
        {
            return null;
        }

        var target = location.IsAbsoluteUri ? location : new Uri(from, location);
        if (target.Fragment.Length == 0 && from.Fragment.Length > 0)
        {
            target = new UriBuilder(target) { Fragment = from.Fragment }.Uri;
        }

        return (from.Scheme, target.Scheme) is (_, "https") or ("http", "http") ? target : null;
    }

    private static void Redirect(HttpRequestMessage request, HttpStatusCode status, Uri target)
    {
        request.RequestUri = target;
        request.Headers.Authorization = null;
        var becomesGet = (int)status switch
        {
            300 or 301 or 302 => request.Method == HttpMethod.Post,
            303 => request.Method != HttpMethod.Get && request.Method != HttpMethod.Head,
            _ => false,
        };
        if (becomesGet)
        {
            request.Method = HttpMethod.Get;
            request.Content = null;
            if (request.Headers.TransferEncodingChunked == true)
            {
                request.Headers.TransferEncodingChunked = false;
            }
        }
    }

    private HttpMessageInvoker HandlerFor(HandlerSettings wanted)
    {
        var handler = HandlerPool.For(bot, wanted).Get(wanted, out var isKept);
        if (!isKept)
        {
            (owned ??= []).Add(handler);
        }

        return handler;
    }

    private async ValueTask<HttpResponseMessage> SendWithCookiesAsync(
        HttpMessageInvoker handler, HttpRequestMessage request, CancellationToken token)
    {
        var headers = request.Headers;
        foreach (var encoding in Encodings.Except(
            [.. headers.AcceptEncoding.Select(each => each.Value)], StringComparer.OrdinalIgnoreCase))
        {
            headers.AcceptEncoding.Add(new(encoding));
        }

        var stored = settings.Cookies.Count == 0 ? "" : settings.Cookies.GetCookieHeader(request.RequestUri!);
        string? given = null;
        if (stored.Length > 0)
        {
            given = headers.NonValidated.TryGetValues(Cookie, out var values) ? values.ToString() : null;
            headers.TryAddWithoutValidation(Cookie, stored);
        }

        try
        {
            return await handler.SendAsync(request, token);
        }
        finally
        {
            if (stored.Length > 0 && headers.Remove(Cookie) && given is not null)
            {
                headers.TryAddWithoutValidation(Cookie, given);
            }
        }
    }

    private void StoreCookies(HttpResponseMessage response, Uri from)
    {
        if (!response.Headers.NonValidated.TryGetValues("Set-Cookie", out var cookies))
        {
            return;
        }

        foreach (var cookie in cookies)
        {
            (ReceivedCookies ??= []).Add(cookie);
            try
            {
                settings.Cookies.SetCookies(from, cookie);
            }
            catch (CookieException)
            {
                // A malformed cookie, or one for another domain, is dropped.
            }
        }
    }
}
