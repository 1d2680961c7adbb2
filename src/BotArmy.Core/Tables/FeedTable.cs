using System.Collections.Specialized;
using System.Security.Cryptography;
using BotArmy.Structures.Values;

namespace BotArmy.Core.Tables;

/// <summary>
/// A feed's rows, packed as UTF-8 in one array, so that a million of them are about the size of their file and no work
/// for the garbage collector. As a list, it gives the rows that would make it again.
/// </summary>
/// <param name="ends">Where each row ends in the cells. Columns that a row stops short of are null.</param>
/// <param name="isPlain">The rows were plain values, such as numbers, and lie in one column.</param>
public sealed class FeedTable(string[] columns, byte[] cells, int[] ends, object[] objects, bool isPlain)
    : IReadOnlyList<object?>
{
    private const int RowsFingerprinted = 100;

    public IReadOnlyList<string> Columns => columns;

    public int Count => ends.Length;

    /// <summary>The arguments that make the same table in another process.</summary>
    public (string[] Columns, byte[] Cells, int[] Ends, object[] Objects, bool IsPlain) Parts =>
        (columns, cells, ends, objects, isPlain);

    /// <summary>
    /// The same for the same rows, in any process. It is taken from the columns, the count and a sample.
    /// </summary>
    public string Fingerprint => field ??= TakeFingerprint();

    public object? this[int index] => ValueOf(index, new OrderedDictionary(StringComparer.OrdinalIgnoreCase));

    /// <summary>The row as one value: a plain one, or else the dictionary, filled with its columns.</summary>
    public object? ValueOf(int row, IDictionary empty)
    {
        CopyTo(row, empty);
        return isPlain ? empty[columns[0]] : empty;
    }

    public void CopyTo(int row, IDictionary target)
    {
        ReadOnlySpan<byte> rest = cells.AsSpan()[(row == 0 ? 0 : ends[row - 1])..ends[row]];
        foreach (var column in columns)
        {
            target[column] = rest.IsEmpty ? null : ReadCell(ref rest);
        }
    }

    public IEnumerator<object?> GetEnumerator() => Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private object? ReadCell(ref ReadOnlySpan<byte> rest)
    {
        var head = 0L;
        var used = 0;
        do
        {
            head |= (rest[used] & 0x7FL) << (7 * used);
        }
        while (rest[used++] >= 0x80);

        var (kind, number) = ((CellKind)(head & 7), (int)(head >> 3));
        var bytes = rest.Slice(used, kind == CellKind.Object ? 0 : number);
        rest = rest[(used + bytes.Length)..];
        return kind switch
        {
            CellKind.Text => Encoding.UTF8.GetString(bytes),
            CellKind.Untyped => JsonLiterals.Untyped(Encoding.UTF8.GetString(bytes)),
            CellKind.Json => FeedJson.Read(bytes),
            CellKind.Object => objects[number],
            _ => null,
        };
    }

    private string TakeFingerprint()
    {
        var text = new StringBuilder().Append(Count);
        var values = new Hashtable();
        var names = columns.Order(StringComparer.Ordinal).ToArray();
        for (var row = 0; row < Count; row += 1 + (Count / RowsFingerprinted))
        {
            CopyTo(row, values);
            text.AppendJoin('\n', names.Select(
                name => name + UserValue.Text(values[name] as IConvertible)));
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())), 0, 4);
    }
}
