namespace BotArmy.Protocols.Http.Messages;

/// <summary>A cookie as RFC 6265 stores it.</summary>
public sealed record Cookie(string Name, string Value, string Domain, string Path)
{
    private const int Longest = 8192;

    private static readonly string[] DateFormats =
        ["d MMM yyyy H:m:s", "d-MMM-yyyy H:m:s", "d-MMM-yy H:m:s", "d MMM yy H:m:s", "MMM d H:m:s yyyy"];

    public bool CoversSubdomains { get; private init; }

    public bool IsSecure { get; private init; }

    public DateTimeOffset Expires { get; private init; } = DateTimeOffset.MaxValue;

    /// <returns>Null for a Set-Cookie header that a browser would ignore.</returns>
    public static Cookie? Parse(string header, Uri from, DateTimeOffset now)
    {
        var parts = header.Split(';');
        var (name, value) = Split(parts[0]);
        if (name.Length == 0 || value is null || header.Length > Longest
            || header.AsSpan().ContainsAny('\r', '\n', '\0'))
        {
            return null;
        }

        var folder = from.AbsolutePath[..Math.Max(from.AbsolutePath.LastIndexOf('/'), 1)];
        var cookie = new Cookie(name, value, from.IdnHost, folder);
        long? maxAge = null;
        foreach (var (attribute, text) in parts.Skip(1).Select(Split))
        {
            switch (attribute.ToLowerInvariant())
            {
                case "domain" when text is { Length: > 0 }:
                    cookie = cookie with { Domain = text.TrimStart('.').ToLowerInvariant(), CoversSubdomains = true };
                    break;
                case "path" when text is ['/', ..]:
                    cookie = cookie with { Path = text };
                    break;
                case "secure":
                    cookie = cookie with { IsSecure = true };
                    break;
                case "expires" when ParseDate(text ?? "") is { } expires:
                    cookie = cookie with { Expires = expires };
                    break;
                case "max-age" when long.TryParse(text, CultureInfo.InvariantCulture, out var seconds):
                    maxAge = Math.Clamp(seconds, -1, int.MaxValue);
                    break;
            }
        }

        return !cookie.Covers(from) ? null : maxAge is { } age ? cookie with { Expires = now.AddSeconds(age) } : cookie;
    }

    public bool Replaces(Cookie other) => Name == other.Name && Domain == other.Domain && Path == other.Path;

    /// <summary>Loopback counts as secure, as it does in browsers.</summary>
    public bool GoesTo(Uri uri) =>
        Covers(uri)
        && (!IsSecure || uri.Scheme is "https" or "wss" || uri.IsLoopback)
        && uri.AbsolutePath is var path
        && path.StartsWith(Path, StringComparison.Ordinal)
        && (path.Length == Path.Length || Path[^1] == '/' || path[Path.Length] == '/');

    private static (string Name, string? Value) Split(string pair) =>
        pair.IndexOf('=') is >= 0 and var at ? (pair[..at].Trim(), pair[(at + 1)..].Trim()) : (pair.Trim(), null);

    /// <summary>
    /// The day of the week and the zone are dropped: servers get the first wrong, and the second is GMT.
    /// </summary>
    private static DateTimeOffset? ParseDate(string text)
    {
        var words = text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).SkipWhile((word, index) =>
            index == 0 && char.IsLetter(word[0]));
        var date = string.Join(' ', words.Where(word => word is not ("GMT" or "UTC" or "+0000" or "-0000")));
        return DateTimeOffset.TryParseExact(
            date, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var parsed)
            ? parsed
            : null;
    }

    private bool Covers(Uri uri) =>
        uri.IdnHost == Domain
        || (CoversSubdomains && uri.HostNameType == UriHostNameType.Dns && Domain.Contains('.')
            && uri.IdnHost.EndsWith($".{Domain}", StringComparison.Ordinal));
}
