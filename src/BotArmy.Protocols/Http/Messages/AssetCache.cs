using System.Net.Http.Headers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// What a bot remembers of the assets that it has fetched, by RFC 9111. It holds no bodies, since nothing reads them.
/// </summary>
public sealed class AssetCache(Clock clock)
{
    public const int Capacity = 500;

    // The oldest comes first.
    private readonly OrderedDictionary<string, Entry> entries = [];

    /// <returns>
    /// The headers that ask whether an asset has changed, or null if it is fresh and needs no request.
    /// </returns>
    public Header[]? HeadersFor(Uri uri) => !entries.TryGetValue(uri.AbsoluteUri, out var entry) ? []
        : clock.Now < entry.FreshUntil ? null
        : [new("If-None-Match", entry.Tag), new("If-Modified-Since", entry.Modified)];

    /// <param name="head">Null if no response came.</param>
    public void Store(Uri uri, ResponseHead? head)
    {
        var key = uri.AbsoluteUri;
        entries.Remove(key, out var known);
        _ = CacheControlHeaderValue.TryParse(head?["Cache-Control"], out var control);
        if (head?.Status is not (200 or 304) || control?.NoStore == true)
        {
            return;
        }

        if (entries.Count == Capacity)
        {
            entries.RemoveAt(0);
        }

        // A 304 says only what has changed.
        var kept = head.Status == 304 ? known : null;
        var lifetime = LifetimeOf(head, control) ?? kept?.Lifetime ?? GuessLifetime(head);
        var age =
            TimeSpan.FromSeconds(uint.TryParse(head["Age"], CultureInfo.InvariantCulture, out var said) ? said : 0);
        entries[key] = new Entry(
            lifetime, clock.Now + lifetime - age, head["ETag"] ?? kept?.Tag, head["Last-Modified"] ?? kept?.Modified);
    }

    private static DateTimeOffset? DateOf(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? date
            : null;

    private TimeSpan? LifetimeOf(ResponseHead head, CacheControlHeaderValue? control) =>
        control?.NoCache == true ? TimeSpan.Zero
        : control?.MaxAge ?? (head["Expires"] is { } expires ? DateOf(expires) - SentAt(head) ?? TimeSpan.Zero : null);

    /// <summary>As browsers do: a tenth of the time since it last changed.</summary>
    private TimeSpan GuessLifetime(ResponseHead head) =>
        (SentAt(head) - DateOf(head["Last-Modified"])) / 10 ?? TimeSpan.Zero;

    private DateTimeOffset SentAt(ResponseHead head) => DateOf(head["Date"]) ?? clock.Time.GetUtcNow();

    private sealed record Entry(TimeSpan Lifetime, TimeSpan FreshUntil, string? Tag, string? Modified);
}
