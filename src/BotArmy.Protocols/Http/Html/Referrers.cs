using AngleSharp.Dom;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Html;

/// <summary>The headers by which a browser says which page a request comes from.</summary>
internal static class Referrers
{
    /// <param name="writes">The request is a POST, which also has an Origin.</param>
    public static IEnumerable<Header> For(HtmlPage page, IDocument document, Uri target, bool writes)
    {
        var meta = document.Head?.Children.LastOrDefault(each => each.GetAttribute("name") == "referrer");
        var policy = (meta?.GetAttribute("content") ?? page.ReferrerPolicy)?.Split(',')[^1].Trim().ToLowerInvariant();
        var origin = $"{page.Uri.Scheme}://{Origin.Of(page.Uri).Authority}";
        var isOwn = page.IsSameOrigin(target);
        var isDowngrade = page.Uri.Scheme == Uri.UriSchemeHttps && target.Scheme != Uri.UriSchemeHttps;
        var referrer = policy switch
        {
            "no-referrer" => null,
            "unsafe-url" => origin + page.Uri.PathAndQuery,
            "origin" => origin + "/",
            _ when isDowngrade || (policy == "same-origin" && !isOwn) => null,
            _ when policy == "no-referrer-when-downgrade" || (isOwn && policy != "strict-origin") =>
                origin + page.Uri.PathAndQuery,
            _ => origin + "/",
        };
        if (writes)
        {
            yield return new("Origin", referrer is null ? "null" : origin);
        }

        if (referrer is not null)
        {
            yield return new("Referer", referrer);
        }
    }
}
