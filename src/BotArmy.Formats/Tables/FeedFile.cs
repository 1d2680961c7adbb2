using System.Buffers;
using BotArmy.Core.Tables;
using BotArmy.Formats.Text;

namespace BotArmy.Formats.Tables;

/// <summary>Reads a feed from delimited text, JSON or JSON Lines, however it was saved.</summary>
public static class FeedFile
{
    private const int HeadLength = 256 * 1024;

    /// <param name="separator">Null to work it out from the file.</param>
    public static FeedTable Read(
        string path, char? separator = null, Action<string>? warn = null, CancellationToken token = default)
    {
        using var text = TextFile.Open(path);
        var table = Read(text, path, separator, token);
        TextFile.WarnOfGuess(text, path, warn);
        return table;
    }

    internal static FeedTable Read(TextReader rest, string path, char? separator, CancellationToken token)
    {
        using var buffer = MemoryPool<char>.Shared.Rent(HeadLength);
        var head = buffer.Memory.Span[..rest.ReadBlock(buffer.Memory.Span)].TrimStart('\uFEFF').ToString();
        if (head is ['P', 'K', '\u0003', '\u0004', ..] || head.Contains("\0\0\0", StringComparison.Ordinal))
        {
            throw new BotArmyException(
                ErrorId.InvalidFile, $"'{path}' is not text. If it is a workbook, save the sheet as CSV UTF-8.");
        }

        var table = new FeedTableBuilder($"'{path}'");
        if (separator is null && IsJson(path, head))
        {
            JsonRows.Read(path, head, rest, table, token);
        }
        else
        {
            DelimitedRows.Read(DelimitedLayout.Detect(path, head, separator), rest, table, token);
        }

        return table.Build();
    }

    internal static BotArmyException Fault(string path, long line, string problem) =>
        new(ErrorId.InvalidFile, $"'{path}', line {line}: {problem}");

    private static bool IsJson(string path, string head) =>
        Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONL" or ".NDJSON"
        || string.Concat(head.Where(letter => !char.IsWhiteSpace(letter)).Take(2)) is "[{" or "[\"" or "{\"";
}
