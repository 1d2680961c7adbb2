using System.Diagnostics.CodeAnalysis;

namespace BotArmy;

/// <summary>What reached a bot from a socket, an event stream, a hub, another bot or the console.</summary>
public sealed class BotMessage
{
    private const int LongestExcerpt = 300;

    private readonly IBot bot;
    private readonly Payload payload;

    /// <summary>A message that arrives now.</summary>
    public BotMessage(
        IBot bot,
        Payload payload,
        string? source = null,
        long? from = null,
        string? eventType = null,
        string? eventId = null)
    {
        this.bot = bot;
        this.payload = payload;
        Source = source;
        From = from;
        EventType = eventType;
        EventId = eventId;
        Arrived = bot.Run.Clock.Now;
    }

    /// <summary>The message as text. A binary one is read as UTF-8.</summary>
    public string Text => field ??= payload.Text ?? Encoding.UTF8.GetString(payload.Bytes!);

    /// <summary>
    /// The text as dictionaries that ignore case, arrays and plain values. It is null if that is no JSON.
    /// </summary>
    public object? Json => field ??= JsonValues.Parse(Text);

    /// <summary>The message as bytes. A text one is written as UTF-8.</summary>
    [SuppressMessage("Performance", "CA1819", Justification = "Scripts hand it to cmdlets that take an array.")]
    public byte[] Bytes => field ??= payload.Bytes ?? Encoding.UTF8.GetBytes(payload.Text!);

    public bool IsBinary => payload.Text is null;

    /// <summary>The name of the socket or event stream. It is null for a message from a bot or the console.</summary>
    public string? Source { get; }

    /// <summary>The id of the bot that sent it, if one did.</summary>
    public long? From { get; }

    /// <summary>The type of a server-sent event, or the method that a hub called on the bot.</summary>
    public string? EventType { get; }

    /// <summary>The id of a server-sent event, or else the last one that its stream gave.</summary>
    public string? EventId { get; }

    internal TimeSpan Arrived { get; }

    internal int Length => payload.Length;

    /// <summary>The start of the text, with the bot's cookies and credentials masked.</summary>
    public override string ToString()
    {
        if (IsBinary)
        {
            return $"({Length} bytes)";
        }

        var line = bot.Run.Secrets.Redact(Text, bot).ReplaceLineEndings(" ");
        return line.Length <= LongestExcerpt ? line : $"{line[..LongestExcerpt]}...";
    }
}
