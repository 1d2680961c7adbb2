namespace BotArmy.Protocols.Http.Messages;

/// <summary>A cookie as RFC 6265 stores it.</summary>
/// <param name="RawName">As <see cref="HeaderBytes"/> has it, and so is the value.</param>
public sealed record Cookie(string RawName, string RawValue, string Domain, string Path)
{
    private const int Longest = 8192;

    private static readonly char[] Blanks = [' ', '\t'];

    public string Name => HeaderBytes.ToText(RawName);

    public string Value => HeaderBytes.ToText(RawValue);

    public bool CoversSubdomains { get; private init; }

    public bool IsSecure { get; private init; }

    public DateTimeOffset Expires { get; private init; } = DateTimeOffset.MaxValue;

    /// <summary>Reads a raw Set-Cookie header. Of a repeated attribute, the last that can be read holds.</summary>
    /// <returns>Null for one that a browser would ignore.</returns>
    public static Cookie? Parse(string header, CookieAddress from, DateTimeOffset now)
    {
        var parts = header.Split(';');
        var (name, value) = Split(parts[0]);
        if (name.Length == 0 || value is null || header.Length > Longest
            || header.AsSpan().ContainsAny('\r', '\n', '\0'))
        {
            return null;
        }

        var folder = from.Uri.AbsolutePath[..Math.Max(from.Uri.AbsolutePath.LastIndexOf('/'), 1)];
        var cookie = new Cookie(name, value, from.Host, folder);
        int? maxAge = null;
        foreach (var (attribute, text) in parts.Skip(1).Select(Split))
        {
            switch (attribute.ToLowerInvariant())
            {
                case "domain" when text is ".":
                    cookie = cookie with { Domain = from.Host, CoversSubdomains = false };
                    break;
                case "domain" when text is [var first, ..]:
                    var domain = first == '.' ? text[1..] : text;
                    cookie = cookie with { Domain = domain.ToLowerInvariant(), CoversSubdomains = true };
                    break;
                case "path":
                    cookie = cookie with { Path = text is ['/', ..] ? text : folder };
                    break;
                case "secure":
                    cookie = cookie with { IsSecure = true };
                    break;
                case "expires" when CookieDate.Parse(text ?? "") is { } expires:
                    cookie = cookie with { Expires = expires };
                    break;
                case "max-age":
                    maxAge = Seconds(text) ?? maxAge;
                    break;
            }
        }

        return !cookie.Covers(from) ? null : maxAge is { } age ? cookie with { Expires = now.AddSeconds(age) } : cookie;
    }

    public bool Replaces(Cookie other) => RawName == other.RawName && Domain == other.Domain && Path == other.Path;

    public bool GoesTo(CookieAddress address) =>
        Covers(address)
        && (!IsSecure || address.IsSecure)
        && address.Uri.AbsolutePath is var path
        && path.StartsWith(Path, StringComparison.Ordinal)
        && (path.Length == Path.Length || Path[^1] == '/' || path[Path.Length] == '/');

    private static (string Name, string? Value) Split(string pair) => pair.IndexOf('=') is >= 0 and var at
        ? (pair[..at].Trim(Blanks), pair[(at + 1)..].Trim(Blanks))
        : (pair.Trim(Blanks), null);

    private static int? Seconds(ReadOnlySpan<char> text)
    {
        var digits = text is ['-', .. var rest] ? rest : text;
        return digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9') ? null
            : text[0] == '-' ? 0
            : int.TryParse(digits, CultureInfo.InvariantCulture, out var seconds) ? seconds
            : int.MaxValue;
    }

    private bool Covers(CookieAddress address) =>
        address.Host == Domain
        || (CoversSubdomains && address.Named.HostNameType == UriHostNameType.Dns && Domain.Contains('.')
            && address.Host.EndsWith($".{Domain}", StringComparison.Ordinal));
}
