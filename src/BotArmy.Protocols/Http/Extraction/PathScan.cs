using System.Numerics;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// Finds simple paths in one pass over JSON's bytes. It builds nothing, and still checks all of the JSON.
/// </summary>
internal ref struct PathScan
{
    public const int MostPaths = 64;

    private readonly SimplePath[] paths;
    private readonly Range?[] found;
    private Utf8JsonReader reader;

    private PathScan(ReadOnlySpan<byte> json, SimplePath[] paths)
    {
        this.paths = paths;
        found = new Range?[paths.Length];
        reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = JsonValues.Deepest });
    }

    /// <returns>Where the value of each path lies, if it has one. Null if the bytes are not JSON.</returns>
    public static Range?[]? Find(ReadOnlySpan<byte> json, SimplePath[] paths)
    {
        var scan = new PathScan(json, paths);
        try
        {
            scan.reader.Read();
            scan.Visit(ulong.MaxValue >> (MostPaths - paths.Length), 0);
            return scan.reader.Read() ? null : scan.found;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Reads one value to its end.</summary>
    /// <param name="here">A bit for each path that leads to this value, or through it.</param>
    private void Visit(ulong here, int depth)
    {
        var start = (int)reader.TokenStartIndex;
        var onward = 0UL;
        for (var rest = here; rest != 0; rest &= rest - 1)
        {
            // Of a repeated member, the last holds.
            var path = BitOperations.TrailingZeroCount(rest);
            found[path] = null;
            onward |= paths[path].Steps.Length > depth ? 1UL << path : 0;
        }

        if (onward != 0 && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            VisitChildren(onward, depth);
        }
        else
        {
            reader.Skip();
        }

        for (var rest = here & ~onward; rest != 0; rest &= rest - 1)
        {
            found[BitOperations.TrailingZeroCount(rest)] = start..(int)reader.BytesConsumed;
        }
    }

    private void VisitChildren(ulong onward, int depth)
    {
        var isObject = reader.TokenType == JsonTokenType.StartObject;
        for (var index = 0; reader.Read() && reader.CurrentDepth > depth; index++)
        {
            var taken = 0UL;
            for (var rest = onward; rest != 0; rest &= rest - 1)
            {
                var path = BitOperations.TrailingZeroCount(rest);
                var step = paths[path].Steps[depth];
                var matches = isObject ? step.Name is { } name && reader.ValueTextEquals(name) : step.Index == index;
                taken |= matches ? 1UL << path : 0;
            }

            _ = isObject && reader.Read();
            Visit(taken, depth + 1);
        }
    }
}
