using System.IO.Compression;
using BotArmy.Core.Text;
using BotArmy.Formats.Text;

namespace BotArmy.Formats.AccessLogs;

/// <summary>Streams the requests of one log, and counts the lines that it cannot read.</summary>
internal sealed class LogFile(TextReader reader, string path) : IDisposable
{
    /// <summary>A file that starts with this many unreadable lines is of another format.</summary>
    private const int MostUnreadableAtStart = 1000;

    private readonly LineReader lines = new(reader);
    private readonly CommonFormat common = new();
    private W3CFormat? w3c;
    private DateOnly day;
    private long entries;
    private long unreadable;
    private long firstUnreadable;

    /// <summary>A warning never quotes a line, which would hold a client's address.</summary>
    public string? Warning => unreadable == 0 ? null
        : $"Skipped {Figures.Count(unreadable, "unreadable line")} of '{path}'. The first is line {firstUnreadable}.";

    public static LogFile Open(string path, Action<string> warn)
    {
        var text = IsGzip(path)
            ? new StreamReader(new GZipStream(OpenShared(path), CompressionMode.Decompress))
            : TextFile.Open(path);
        TextFile.WarnOfGuess(text, path, warn);
        return new LogFile(text, path);
    }

    public bool TryRead(out LogEntry entry, CancellationToken token)
    {
        while (TryReadLine(out var line))
        {
            token.ThrowIfCancellationRequested();

            // Files that were joined have a byte-order mark in the middle.
            line = line.Trim(" \t\0\uFEFF\u001A");
            if (line is [] or ['#', ..])
            {
                ReadDirective(line);
            }
            else if ((w3c is not null && w3c.TryParse(line, day, out entry)) || common.TryParse(line, out entry))
            {
                entries++;
                return true;
            }
            else
            {
                firstUnreadable = unreadable++ == 0 ? lines.Number : firstUnreadable;
                RefuseIf(unreadable == MostUnreadableAtStart);
            }
        }

        RefuseIf(unreadable > 0);
        entry = default;
        return false;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>The server may be writing the log, or about to rotate it.</summary>
    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static bool IsGzip(string path)
    {
        // A pipe has no length, and would lose the bytes that were read from it.
        if (new FileInfo(path) is not { Exists: true, Length: > 1 })
        {
            return false;
        }

        using var file = OpenShared(path);
        return file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
    }

    private bool TryReadLine(out ReadOnlySpan<char> line)
    {
        try
        {
            return lines.TryRead(out line);
        }
        catch (InvalidDataException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile,
                $"The gzip data of '{path}' is damaged after line {lines.Number}. Copy it again.", fault);
        }
    }

    private void ReadDirective(ReadOnlySpan<char> line)
    {
        if (line.StartsWith("#Fields:", StringComparison.OrdinalIgnoreCase))
        {
            w3c = new W3CFormat(line["#Fields:".Length..].ToString(), $"'{path}', line {lines.Number},");
        }
        else if (line.StartsWith("#Date:", StringComparison.OrdinalIgnoreCase)
            && DateTime.TryParse(line["#Date:".Length..], CultureInfo.InvariantCulture, out var date))
        {
            day = DateOnly.FromDateTime(date);
        }
    }

    private void RefuseIf(bool isOtherFormat)
    {
        if (isOtherFormat && entries == 0)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile,
                $"'{path}' is not an access log: no line up to line {lines.Number} is in the common or combined format "
                + "of Apache and nginx, or in the W3C format of IIS after a #Fields line. "
                + "For a browser's recording, use Import-BotHar.");
        }
    }
}
