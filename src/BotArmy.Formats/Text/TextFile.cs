namespace BotArmy.Formats.Text;

/// <summary>
/// Opens text however it was saved: by its byte-order mark, else as UTF-16 if it looks so, else as UTF-8 if all of it
/// is valid, else as Windows-1252. The mark is never part of the text.
/// </summary>
public static class TextFile
{
    private const int BufferSize = 64 * 1024;
    private const int HeadSize = 1024;

    // Asked of the provider directly: registering it would change the user's whole process.
    // A clone, so that a guess can be told from the same code page when a file declares it.
    private static readonly Encoding Windows1252 =
        (Encoding)CodePagesEncodingProvider.Instance.GetEncoding(1252)!.Clone();

    /// <param name="declared">Finds in the head of a file the code page that stands in for Windows-1252.</param>
    public static StreamReader Open(string path, Func<string, Encoding?>? declared = null)
    {
        var stream = OpenSeekable(path);
        try
        {
            Span<byte> head = stackalloc byte[HeadSize];
            head = head[..stream.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false)];
            stream.Position = 0;
            var encoding = UnicodeEncodingOf(stream, head)
                ?? declared?.Invoke(Encoding.Latin1.GetString(head))
                ?? Windows1252;
            stream.Position = 0;
            return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, BufferSize);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public static string ReadAllText(string path) => ReadAllText(path, warn: null);

    public static string ReadAllText(string path, Action<string>? warn)
    {
        using var reader = Open(path);
        WarnOfGuess(reader, path, warn);
        return reader.ReadToEnd();
    }

    /// <summary>Warns if the code page was a guess, which garbles the letters of any other without an error.</summary>
    public static void WarnOfGuess(StreamReader reader, string path, Action<string>? warn)
    {
        if (ReferenceEquals(reader.CurrentEncoding, Windows1252))
        {
            warn?.Invoke(
                $"'{path}' is not UTF-8, and was read as Windows-1252. If letters are wrong, save it as UTF-8.");
        }
    }

    private static Stream OpenSeekable(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"Cannot read '{path}': it is a folder. Give the path of a file.");
        }

        // Shared for writing, because a spreadsheet that shows the file holds it open.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            var copy = new MemoryStream();
            file.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private static Encoding? UnicodeEncodingOf(Stream stream, ReadOnlySpan<byte> head)
    {
        if (head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            // The reader follows the mark, whatever it is given.
            return Encoding.UTF8;
        }

        // Spaces, digits and punctuation have a zero high byte in UTF-16, and no other text has many zeros.
        var even = 0;
        var odd = 0;
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 ? 1 : 0;
            odd += head[i + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(even - odd) * 32 > head.Length && stream.Length % 2 == 0)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        return IsUtf8(stream) ? Encoding.UTF8 : null;
    }

    private static bool IsUtf8(Stream stream)
    {
        var decoder = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
        var bytes = new byte[BufferSize / 2];
        var chars = new char[bytes.Length + 2];
        try
        {
            int count;
            do
            {
                count = stream.Read(bytes);
                decoder.GetChars(bytes.AsSpan(0, count), chars, flush: count == 0);
            }
            while (count > 0);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
