namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// A bot's cookies. It follows RFC 6265, as browsers do; CookieContainer follows older rules, by which a comma in a
/// value starts another cookie. Any thread may use it.
/// </summary>
public sealed class CookieJar(TimeProvider time)
{
    public const int Capacity = 300;

    // Replaced as a whole, so that sending takes no lock. The oldest comes first.
    private volatile Cookie[] cookies = [];

    public IReadOnlyList<Cookie> All => cookies;

    /// <summary>Takes in a Set-Cookie header that came from the URI.</summary>
    public void Store(Uri from, string header)
    {
        var now = time.GetUtcNow();
        if (Cookie.Parse(header, from, now) is not { } cookie)
        {
            return;
        }

        lock (this)
        {
            var all = cookies.Any(cookie.Replaces)
                ? cookies.Select(old => cookie.Replaces(old) ? cookie : old)
                : cookies.Append(cookie);
            cookies = [.. all.Where(each => each.Expires > now).TakeLast(Capacity)];
        }
    }

    /// <summary>The cookies that go to the URI, those with the longest paths first.</summary>
    public IEnumerable<Cookie> For(Uri uri)
    {
        var now = time.GetUtcNow();
        return cookies.Where(cookie => cookie.Expires > now && cookie.GoesTo(uri))
            .OrderByDescending(cookie => cookie.Path.Length);
    }

    /// <summary>The value of a Cookie header: what the user gave, then the jar's cookies of other names.</summary>
    public string? HeaderFor(Uri uri, string? given = null)
    {
        if (cookies.Length == 0)
        {
            return given;
        }

        var header = given;
        foreach (var cookie in For(uri))
        {
            if (given is null || !Names(given, cookie.Name))
            {
                header = header is null ? $"{cookie.Name}={cookie.Value}" : $"{header}; {cookie.Name}={cookie.Value}";
            }
        }

        return header;
    }

    public void Clear() => cookies = [];

    private static bool Names(string header, string name) =>
        header.Split(';', StringSplitOptions.TrimEntries)
            .Any(pair => pair.StartsWith($"{name}=", StringComparison.Ordinal));
}
