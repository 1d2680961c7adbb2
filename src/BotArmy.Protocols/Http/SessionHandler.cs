using System.Net;
using BotArmy.Protocols.Http.Logins;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>
/// Sends a library's own requests as those of a bot: with its cookies, and with the headers and the login of a request
/// for as long as they stay on that one's origin. It keeps the cookies that the replies set.
/// </summary>
/// <param name="invokerFor">Gives the connections to use, unless the login has its own.</param>
internal sealed class SessionHandler(
    CookieJar cookies, Request given, BoundLogin? login, Func<HttpMessageInvoker> invokerFor) : HttpMessageHandler
{
    /// <summary>The status of the latest reply.</summary>
    public HttpStatusCode? Status { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var address = request.RequestUri!;
        address = address.Scheme is "ws" or "wss" ? Addresses.Resolve(null, address.AbsoluteUri) : address;
        var isSameOrigin = Origin.Of(address) == Origin.Of(given.Uri);
        var ours = new Request(request.Method.Method, address, isSameOrigin ? given.Headers : []);
        ours = login is null ? ours : await login.AddTokenAsync(ours, cancellationToken);
        Header[] own = [new("Host", ours["Host"]), new("Cookie", cookies.HeaderFor(ours))];
        foreach (var header in ours.Fields().Concat(own))
        {
            // What the library has set is what its protocol needs, except for the name that it gives itself.
            if (header.Is("User-Agent") && ours.Names(header.Name))
            {
                request.Headers.Remove(header.Name);
            }

            if (header.Value is not null && !header.Is("Accept-Encoding")
                && !request.Headers.NonValidated.Contains(header.Name))
            {
                request.Headers.TryAddWithoutValidation(header.Name, header.Value);
            }
        }

        var invoker = login?.TransportFor(ours)?.Invoker ?? invokerFor();
        var response = await invoker.SendAsync(request, cancellationToken);
        Status = response.StatusCode;
        if (response.Headers.NonValidated.TryGetValues("Set-Cookie", out var set))
        {
            foreach (var cookie in set)
            {
                cookies.Store(ours.CookieAddress, cookie);
            }
        }

        if (Status == HttpStatusCode.Unauthorized)
        {
            login?.Tokens?.NoteRefusal(ours["Authorization"], response.Headers.WwwAuthenticate.ToString());
        }

        return response;
    }
}
