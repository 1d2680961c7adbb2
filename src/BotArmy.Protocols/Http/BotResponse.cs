using System.Diagnostics.CodeAnalysis;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy;

/// <summary>What came of a request. If no response came, its StatusCode is 0 and its Error says why.</summary>
public sealed class BotResponse
{
    private const int LongestExcerpt = 300;

    private readonly IBot bot;
    private object? json;

    internal BotResponse(IBot bot, Uri uri, ResponseHead? head, byte[] body, TimeSpan duration, RequestDetails details)
    {
        this.bot = bot;
        Uri = uri;
        Head = head;
        Bytes = body;
        Duration = duration;
        Details = details;
    }

    public int StatusCode => Examined(Head?.Status ?? 0);

    /// <summary>The headers, by name in any case. The values of a repeated header are joined by commas.</summary>
    public IDictionary<string, string> Headers => field ??= Head?.ToDictionary() ?? [];

    /// <summary>The body as text, decoded by the charset of its Content-Type.</summary>
    public string Content => field ??= Charsets.Decode(Bytes, Head?["Content-Type"]);

    /// <summary>
    /// The body as dictionaries that ignore case, arrays and plain values. It is null if the body is no JSON.
    /// </summary>
    public object? Json => json ??= IsUtf8 ? JsonValues.Parse(Bytes) : JsonValues.Parse(Content);

    /// <summary>The body, decompressed.</summary>
    [SuppressMessage("Performance", "CA1819", Justification = "Scripts hand it to cmdlets that take an array.")]
    public byte[] Bytes { get; }

    /// <summary>From the start of the request to its last byte, with connecting and redirects.</summary>
    public TimeSpan Duration { get; }

    /// <summary>Where that time went, the sizes, and what the server says of its own time.</summary>
    public BotTiming Timing => field ??= new BotTiming(Details, Head);

    /// <summary>The address that answered, after any redirects.</summary>
    public Uri Uri { get; }

    /// <summary>The version of HTTP that the server answered in, such as 1.1 or 2.0.</summary>
    public string? HttpVersion => Head?.Version;

    /// <summary>Whether the request was counted as a success.</summary>
    public bool Succeeded => Error is null;

    /// <summary>The cause that the request's failure was counted under, or null.</summary>
    public string? Error { get => Examined(field); internal set; }

    /// <summary>Someone has asked how the request went.</summary>
    internal bool WasExamined { get; set; }

    /// <summary>How it ended in the words of its protocol, if that is not HTTP.</summary>
    internal string? Label { get; init; }

    /// <summary>The server's own words for the failure. They join the cause on the bot's turn, masked.</summary>
    internal string? Reason { get; set; }

    internal ResponseHead? Head { get; }

    internal RequestDetails Details { get; }

    /// <summary>The request that began it, before any redirect.</summary>
    internal Request Request { get; init; } = null!;

    /// <summary>The request was never sent, since its login was refused and the run is stopping.</summary>
    internal bool IsWithheld { get; init; }

    /// <summary>Null unless the body is HTML.</summary>
    internal HtmlPage? Page => field ??= Head is { IsHtml: true } head && Bytes.Length > 0
        ? new HtmlPage(Uri, Bytes, head["Content-Type"]) { ReferrerPolicy = head["Referrer-Policy"] }
        : null;

    internal bool IsUtf8 => Charsets.IsUtf8(Bytes, Head?["Content-Type"]);

    internal bool HasBuiltJson => json is not null;

    /// <summary>How often <see cref="Protocols.Http.PartialJson"/> has gone through the body.</summary>
    internal int PartialReads { get; set; }

    /// <summary>The Location of each redirect that led here, a line each.</summary>
    internal string Redirects { get; init; } = "";

    /// <summary>The status and the start of the body, with the bot's cookies and credentials masked.</summary>
    public override string ToString()
    {
        if (Head is null)
        {
            return $"No response: {Error}";
        }

        var excerpt = Content.AsSpan(0, Math.Min(Content.Length, LongestExcerpt)).Contains('\0')
            ? $"({Bytes.Length} bytes)"
            : Excerpt();
        var label = Label ?? FailureCauses.OfStatus(StatusCode);
        return excerpt.Length > 0 ? $"{label}: {excerpt}" : Label is null ? label : Error ?? label;
    }

    /// <summary>The text is masked before it is cut, so that no half of a secret is left.</summary>
    private string Excerpt()
    {
        var masked = bot.Run.Secrets.Redact(Content[..Math.Min(Content.Length, ResponseHead.Largest)], bot);
        var words = string.Concat(masked.Select(character => char.IsControl(character) ? ' ' : character));
        var line = string.Join(' ', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= LongestExcerpt ? line : $"{line[..LongestExcerpt]}...";
    }

    private T Examined<T>(T value)
    {
        WasExamined = true;
        return value;
    }
}
