using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Reading;

/// <summary>One recorded request and its response, with the differences between recorders smoothed away.</summary>
internal sealed class HarEntry
{
    /// <summary>Someone wrote it in a file, so it has no response, and each of its headers is meant.</summary>
    public bool IsWritten { get; init; }

    public DateTimeOffset Start { get; init; }

    public TimeSpan Duration { get; init; }

    /// <summary>The last part of <see cref="Duration"/>, in which the response was coming in.</summary>
    public TimeSpan Download { get; init; }

    /// <summary>The browser answered it by itself, and no server saw it.</summary>
    public bool IsFromCache { get; init; }

    public string PageId { get; init; } = "";

    public required string Method { get; init; }

    /// <summary>Null if the address is not an HTTP one.</summary>
    public required Uri? Uri { get; init; }

    public required IReadOnlyList<Header> Headers { get; init; }

    public required HarBody Body { get; init; }

    /// <summary>What the browser wanted it for: document, fetch, image and so on. It is empty if unknown.</summary>
    public string Purpose { get; init; } = "";

    public int Status { get; init; }

    public IReadOnlyList<Header> ResponseHeaders { get; init; } = [];

    public string ResponseType { get; init; } = "";

    /// <summary>In UTF-8, whatever it was sent in.</summary>
    public byte[] ResponseBody { get; init; } = [];

    public string Location { get; init; } = "";

    public string Host => Uri!.Authority;

    public string ResponseText => Encoding.UTF8.GetString(ResponseBody);

    public HtmlPage? Page => IsHtml ? field ??= new HtmlPage(Uri!, ResponseBody, "charset=utf-8") : null;

    public bool IsRedirect => Redirects.AreFollowed(Status);

    public bool IsHtml => ResponseType.Contains("html", StringComparison.OrdinalIgnoreCase);

    public bool IsNavigation => Purpose == "document" || (Purpose == "" && IsHtml && this["X-Requested-With"] == "");

    public bool IsStatic => Method == "GET" && Purpose switch
    {
        "document" or "xhr" or "fetch" or "empty" => false,
        "stylesheet" or "style" or "script" or "image" or "font" or "media" or "manifest" => true,
        _ => StaticAssets.HasType(ResponseType) || StaticAssets.HasPath(Uri!.AbsolutePath),
    };

    public IEnumerable<(string Name, string Value)> SentCookies =>
        Headers.Where(header => header.Is("Cookie")).SelectMany(header => header.Value!.Split(';')).Select(ToPair);

    /// <summary>Firefox joins the lines of Set-Cookie with line breaks.</summary>
    public IEnumerable<(string Name, string Value)> SetCookies => ResponseHeaders
        .Where(header => header.Is("Set-Cookie")).SelectMany(header => header.Value!.Split('\n'))
        .Select(line => ToPair(line.Split(';')[0]));

    /// <summary>A header of the request, or empty.</summary>
    public string this[string name] => Headers.FirstOrDefault(header => header.Is(name)).Value ?? "";

    private static (string, string) ToPair(string cookie) =>
        cookie.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value] ? (name, value) : ("", "");
}
