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

    /// <summary>Takes in a Set-Cookie header, raw as <see cref="HeaderBytes"/> has it.</summary>
    public void Store(CookieAddress from, string header)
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

    /// <summary>Takes in a cookie that a user wrote.</summary>
    public void StoreText(CookieAddress from, string text) => Store(from, HeaderBytes.FromText(text));

    /// <summary>The values of the cookies of that name that have not expired, the oldest first.</summary>
    public IEnumerable<string> ValuesOf(string name)
    {
        var now = time.GetUtcNow();
        return cookies.Where(cookie => cookie.Expires > now && cookie.Name == name).Select(cookie => cookie.Value);
    }

    /// <summary>The cookies that go to the address, those with the longest paths first.</summary>
    public IEnumerable<Cookie> For(CookieAddress address)
    {
        var now = time.GetUtcNow();
        return cookies.Where(cookie => cookie.Expires > now && cookie.GoesTo(address))
            .OrderByDescending(cookie => cookie.Path.Length);
    }

    /// <summary>The raw value of a request's Cookie header.</summary>
    public string? HeaderFor(Request request) =>
        request["Cookie"] is var given && given is null && cookies.Length == 0
            ? null
            : HeaderFor(request.CookieAddress, given);

    /// <summary>The raw value of a Cookie header: what the user gave, then the jar's cookies of other names.</summary>
    public string? HeaderFor(CookieAddress address, string? given = null)
    {
        var header = given is null ? null : HeaderBytes.FromText(given);
        if (cookies.Length == 0)
        {
            return header;
        }

        foreach (var cookie in For(address))
        {
            if (given is null || !Names(given, cookie.Name))
            {
                var (name, value, _, _) = cookie;
                header = header is null ? $"{name}={value}" : $"{header}; {name}={value}";
            }
        }

        return header;
    }

    public void CopyFrom(CookieJar other) => cookies = other.cookies;

    public void Clear() => cookies = [];

    private static bool Names(string header, string name) =>
        header.Split(';', StringSplitOptions.TrimEntries)
            .Any(pair => pair.StartsWith($"{name}=", StringComparison.Ordinal));
}
