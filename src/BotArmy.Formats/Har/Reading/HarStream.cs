namespace BotArmy.Formats.Har.Reading;

/// <summary>
/// Takes the items of log.entries out of a HAR file one at a time, so that the file is never held whole.
/// </summary>
internal sealed class HarStream(TextReader text)
{
    private const int EntryDepth = 3;
    private const int ChunkSize = 16 << 10;

    public static readonly JsonDocumentOptions Lenient = new()
    {
        // Chrome nests the stack of the script that made a request without bound.
        MaxDepth = 4096,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] chunk = new char[ChunkSize];
    private readonly string?[] path = new string?[EntryDepth];
    private byte[] buffer = new byte[1 << 20];
    private int start;
    private int end;
    private bool isAtEnd;
    private bool isInEntries;

    private JsonReaderState state = new(new JsonReaderOptions
    {
        MaxDepth = Lenient.MaxDepth,
        AllowTrailingCommas = Lenient.AllowTrailingCommas,
        CommentHandling = Lenient.CommentHandling,
    });

    public bool HasEntries { get; private set; }

    /// <summary>Each is valid until the next is asked for.</summary>
    /// <exception cref="JsonException">The text is not JSON.</exception>
    public IEnumerable<LooseJson> Entries()
    {
        while (!isAtEnd)
        {
            Refill();
            while (NextEntry() is { } place)
            {
                using var document = JsonDocument.Parse(buffer.AsMemory(place), Lenient);
                yield return new LooseJson(document.RootElement);
            }
        }
    }

    /// <returns>Null if the buffer holds no further whole entry.</returns>
    private Range? NextEntry()
    {
        var from = start;
        var reader = new Utf8JsonReader(buffer.AsSpan(from..end), isAtEnd, state);
        while (reader.Read())
        {
            var first = from + (int)reader.TokenStartIndex;
            var isEntry = isInEntries && reader.CurrentDepth == EntryDepth;
            if (isEntry && !reader.TrySkip())
            {
                break;
            }

            start = from + (int)reader.BytesConsumed;
            state = reader.CurrentState;
            if (isEntry)
            {
                return first..start;
            }

            Follow(ref reader);
        }

        return null;
    }

    private void Follow(ref Utf8JsonReader reader)
    {
        if (reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: < EntryDepth })
        {
            path[reader.CurrentDepth] = reader.GetString();
        }

        isInEntries = reader is { TokenType: JsonTokenType.StartArray, CurrentDepth: EntryDepth - 1 }
            && path is [_, "log", "entries"];
        HasEntries |= isInEntries;
    }

    /// <summary>
    /// The buffer is filled whole, and doubles for a long entry, so no byte is scanned more than a few times.
    /// </summary>
    private void Refill()
    {
        var rest = buffer.AsSpan(start..end);
        buffer = rest.Length > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
        rest.CopyTo(buffer);
        start = 0;
        end = rest.Length;
        while (!isAtEnd && buffer.Length - end > Encoding.UTF8.GetMaxByteCount(ChunkSize))
        {
            var count = text.Read(chunk);
            isAtEnd = count == 0;
            end += encoder.GetBytes(chunk.AsSpan(0, count), buffer.AsSpan(end), flush: isAtEnd);
        }
    }
}
