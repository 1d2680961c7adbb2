using System.Buffers;

namespace BotArmy.Core.Tables;

/// <summary>
/// Packs rows into a <see cref="FeedTable"/> as they come, so that they are never all held as objects.
/// </summary>
/// <param name="source">What to call the rows in an error.</param>
public sealed partial class FeedTableBuilder(string source)
{
    public const int MostBytes = 1 << 30;
    public const int MostColumns = 16_384;
    public const int MostRows = 100_000_000;

    /// <summary>The column of rows that are plain values.</summary>
    public const string PlainColumn = "Value";

    private readonly OrderedDictionary<string, object?> pending = new(StringComparer.OrdinalIgnoreCase);
    private readonly ArrayBufferWriter<byte> cells = new();
    private readonly List<int> ends = [];
    private readonly List<object> objects = [];
    private bool? isPlain;

    /// <summary>Names the next column, for rows that are added cell by cell.</summary>
    /// <returns>False if a column has that name already.</returns>
    public bool TryAddColumn(string name) => pending.Count < MostColumns
        ? pending.TryAdd(name, null)
        : throw TooLarge($"{MostColumns} columns");

    /// <summary>Adds a cell of delimited text, which does not say what type it has.</summary>
    public void AddText(ReadOnlySpan<char> text) =>
        AddText(Literal().IsMatch(text) ? CellKind.Untyped : CellKind.Text, text);

    public void EndRow() => ends.Add(ends.Count < MostRows ? cells.WrittenCount : throw TooLarge($"{MostRows} rows"));

    /// <summary>Adds a row whose columns may differ from those of the others.</summary>
    public void AddRow(IEnumerable<(string Column, object? Value)> row) => Add(row, plain: false);

    public void AddPlainRow(object? value) => Add([(PlainColumn, value)], plain: true);

    public FeedTable Build() => ends.Count > 0 && pending.Count > 0
        ? new([.. pending.Keys], cells.WrittenSpan.ToArray(), [.. ends], [.. objects], isPlain == true)
        : throw new BotArmyException(
            ErrorId.InvalidFile,
            $"{source} has no rows. A feed needs at least one; in CSV, it goes below a line of column names.");

    [GeneratedRegex(@"\A(?:-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|[Tt]rue|TRUE|[Ff]alse|FALSE)\z")]
    private static partial Regex Literal();

    private void AddText(CellKind kind, ReadOnlySpan<char> text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        AddHead(kind, length);
        cells.Advance(Encoding.UTF8.GetBytes(text, cells.GetSpan(length)));
    }

    private void Add(IEnumerable<(string Column, object? Value)> row, bool plain)
    {
        if ((isPlain ??= plain) != plain)
        {
            throw new BotArmyException(
                ErrorId.InvalidFile,
                $"{source} mixes objects and plain values, at row {ends.Count + 1}. Make all rows one or the other.");
        }

        foreach (var (column, value) in row)
        {
            _ = pending.ContainsKey(column) || TryAddColumn(column);
            pending[column] = value;
        }

        for (var column = 0; column < pending.Count; column++)
        {
            AddCell(pending.GetAt(column).Value);
            pending.SetAt(column, null);
        }

        EndRow();
    }

    private void AddCell(object? value)
    {
        switch (value)
        {
            case null:
                AddHead(CellKind.Null, 0);
                break;
            case string text:
                AddText(CellKind.Text, text);
                break;
            case RawJson { Utf8: var json }:
                AddHead(CellKind.Json, json.Length);
                cells.Write(json);
                break;
            default:
                AddHead(CellKind.Object, objects.Count);
                objects.Add(value);
                break;
        }
    }

    private void AddHead(CellKind kind, int number)
    {
        if (cells.WrittenCount + (long)number > MostBytes)
        {
            throw TooLarge("1 GB of values");
        }

        var head = ((long)number << 3) | (long)kind;
        for (; head >= 0x80; head >>= 7)
        {
            cells.Write([(byte)(head | 0x80)]);
        }

        cells.Write([(byte)head]);
    }

    private BotArmyException TooLarge(string limit) =>
        new(ErrorId.LimitExceeded, $"{source} has over {limit}, which is the limit of a feed. Use a part of it.");

    /// <summary>A cell's value that is JSON, other than a string or null.</summary>
    public sealed record RawJson(byte[] Utf8);
}
