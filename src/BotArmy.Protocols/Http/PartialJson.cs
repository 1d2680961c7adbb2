using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Protocols.Http;

/// <summary>
/// Builds only as much of a response's Json as it takes to follow one chain of names and indexes to a plain value. The
/// dictionaries on the way have all their keys, and the arrays their length, so a script that reads the chain cannot
/// tell. No script may get hold of one of them.
/// </summary>
/// <param name="steps">Each is a name, or an index from 0.</param>
public sealed class PartialJson(object[] steps)
{
    // Building it all costs about as much as this many passes, and is done once.
    private const int MostPasses = 4;
    private const int DeepestStep = 100;

    private static readonly object Whole = new();

    /// <returns>False if the response's own Json must be read.</returns>
    public bool TryRead(BotResponse response, out object? json)
    {
        json = Whole;
        if (!response.HasBuiltJson && response.PartialReads++ < MostPasses && response.IsUtf8)
        {
            try
            {
                var scanner = new JsonScanner(response.Bytes);
                json = Read(ref scanner, response.Bytes, 0);
                if (json != Whole)
                {
                    scanner.RequireEnd();
                }
            }
            catch (JsonException)
            {
                json = Whole;
            }
        }

        return json != Whole;
    }

    private static object? Skip(ref JsonScanner scanner, int depth)
    {
        scanner.Skip(depth);
        return null;
    }

    private static bool Is(object step, string name) => name.Equals(step as string, StringComparison.OrdinalIgnoreCase);

    private object? Read(ref JsonScanner scanner, byte[] bytes, int depth)
    {
        if (scanner.Peek() is var first && first is (byte)'{' or (byte)'[')
        {
            return depth == steps.Length || depth == DeepestStep ? Whole
                : first == '{' ? ReadObject(ref scanner, bytes, depth)
                : ReadArray(ref scanner, bytes, depth);
        }

        var start = scanner.Position;
        scanner.Skip(depth);
        return JsonValues.Parse(bytes.AsMemory(start..scanner.Position));
    }

    private object ReadObject(ref JsonScanner scanner, byte[] bytes, int depth)
    {
        List<KeyValuePair<string, object?>> members = [];
        while (scanner.MoveNext(isFirst: members.Count == 0, '}'))
        {
            var name = Encoding.UTF8.GetString(scanner.ReadName());
            var value = Is(steps[depth], name) ? Read(ref scanner, bytes, depth + 1) : Skip(ref scanner, depth + 1);
            if (value == Whole)
            {
                return Whole;
            }

            members.Add(new(name, value));
        }

        // Any other name may be a member of the dictionary itself, such as Values.
        var table = JsonValues.ToDictionary(members);
        return steps[depth] is string key && table.Contains(key) ? table : Whole;
    }

    private object ReadArray(ref JsonScanner scanner, byte[] bytes, int depth)
    {
        // Any other name is asked of every item.
        if (steps[depth] is not int && !Is(steps[depth], "Count") && !Is(steps[depth], "Length"))
        {
            return Whole;
        }

        var wanted = steps[depth] as int? ?? -1;
        var count = 0;
        object? found = null;
        for (; scanner.MoveNext(isFirst: count == 0, ']'); count++)
        {
            var item = count == wanted ? found = Read(ref scanner, bytes, depth + 1) : Skip(ref scanner, depth + 1);
            if (item == Whole)
            {
                return Whole;
            }
        }

        var items = new object?[count];
        if (found is not null)
        {
            items[wanted] = found;
        }

        return items;
    }
}
