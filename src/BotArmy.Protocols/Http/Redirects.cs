using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http;

/// <summary>Follows a redirect as a browser does.</summary>
public static class Redirects
{
    public static bool AreFollowed(int status) => status is 301 or 302 or 303 or 307 or 308;

    /// <param name="followed">How many redirects came before this one.</param>
    public static Request Next(Request request, int status, string location, int followed, HttpOptions options)
    {
        if (followed >= options.MaximumRedirection)
        {
            throw new HttpFailureException(
                $"Too many redirects: over {options.MaximumRedirection} (-MaximumRedirection)");
        }

        if (!Uri.TryCreate(request.Uri, location, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new HttpFailureException("Invalid response: a redirect to something other than an HTTP address");
        }

        var becomesGet = status == 303 ? request.Method != "HEAD" : status < 303 && request.Method == "POST";
        var leavesOrigin = Origin.Of(uri) != Origin.Of(request.Uri);
        var headers = request.Headers.Where(header =>
            !(becomesGet && header.Name.StartsWith("Content-", StringComparison.OrdinalIgnoreCase))
            && !(leavesOrigin && (header.Is("Authorization") || header.Is("Cookie") || header.Is("Host"))));
        return new Request(becomesGet ? "GET" : request.Method, uri, [.. headers], becomesGet ? null : request.Body);
    }
}
