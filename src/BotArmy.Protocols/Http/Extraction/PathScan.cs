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
    private JsonScanner scanner;

    private PathScan(ReadOnlySpan<byte> json, SimplePath[] paths)
    {
        this.paths = paths;
        found = new Range?[paths.Length];
        scanner = new JsonScanner(json);
    }

    /// <returns>Where the value of each path lies, if it has one. Null if the bytes may not be JSON.</returns>
    public static Range?[]? Find(ReadOnlySpan<byte> json, SimplePath[] paths)
    {
        var scan = new PathScan(json, paths);
        try
        {
            scan.Visit(ulong.MaxValue >> (MostPaths - paths.Length), 0);
            scan.scanner.RequireEnd();
            return scan.found;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Reads one value to its end.</summary>
    /// <param name="here">A bit for each path that leads to this value, or through it.</param>
    private void Visit(ulong here, int depth)
    {
        var first = scanner.Peek();
        var start = scanner.Position;
        var onward = 0UL;
        for (var rest = here; rest != 0; rest &= rest - 1)
        {
            // Of a repeated member, the last holds.
            var path = BitOperations.TrailingZeroCount(rest);
            found[path] = null;
            onward |= paths[path].Steps.Length > depth ? 1UL << path : 0;
        }

        if (onward != 0 && first is (byte)'{' or (byte)'[')
        {
            VisitChildren(onward, depth, isObject: first == '{');
        }
        else
        {
            scanner.Skip(depth);
        }

        for (var rest = here & ~onward; rest != 0; rest &= rest - 1)
        {
            found[BitOperations.TrailingZeroCount(rest)] = start..scanner.Position;
        }
    }

    private void VisitChildren(ulong onward, int depth, bool isObject)
    {
        for (var index = 0; scanner.MoveNext(isFirst: index == 0, isObject ? '}' : ']'); index++)
        {
            var name = isObject ? scanner.ReadName() : default;
            var taken = 0UL;
            for (var rest = onward; rest != 0; rest &= rest - 1)
            {
                var path = BitOperations.TrailingZeroCount(rest);
                var step = paths[path].Steps[depth];
                var matches = isObject ? step.Name is { } wanted && name.SequenceEqual(wanted) : step.Index == index;
                taken |= matches ? 1UL << path : 0;
            }

            Visit(taken, depth + 1);
        }
    }
}
