namespace BotArmy.Protocols.Http.Templates;

/// <summary>
/// Refuses a value that makes a segment of a path "." or "..". No escaping helps: clients and servers take %2E for a
/// dot too, so the request would go to another address.
/// </summary>
internal sealed class DotSegments
{
    private const char Hole = '\0';

    /// <summary>For each segment of the path as it was written, its first placeholder or null.</summary>
    private readonly Placeholder?[] fillers;

    private DotSegments(Template uri, string[] segments)
    {
        fillers = new Placeholder?[segments.Length];
        for (int index = 0, holes = 0; index < segments.Length; index++)
        {
            fillers[index] = segments[index].Contains(Hole) ? uri.Placeholders[holes] : null;
            holes += segments[index].Count(Hole);
        }
    }

    /// <returns>Null if the path has no placeholder.</returns>
    public static DotSegments? Of(Template? uri) =>
        uri is not null && SegmentsOf(string.Join(Hole, uri.Literals.Select(text => text.Replace(Hole, ' '))))
            is var segments && segments.Any(segment => segment.Contains(Hole))
            ? new DotSegments(uri, segments)
            : null;

    public void Refuse(string expanded)
    {
        if (expanded is not ['.', ..] && !expanded.Contains("/.", StringComparison.Ordinal)
            && !expanded.Contains("%2e", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        // Only a value at the very start can hold slashes, so the segments line up from the end.
        var segments = SegmentsOf(expanded);
        var extra = segments.Length - fillers.Length;
        for (var index = extra == 0 ? 0 : 1; extra >= 0 && index < fillers.Length; index++)
        {
            if (fillers[index] is { } filler && Uri.UnescapeDataString(segments[index + extra]) is "." or "..")
            {
                throw new BotArmyException(
                    ErrorId.InvalidArgument,
                    $"{{{{{filler.Name}}}}} makes '{segments[index + extra]}' a segment of the path, which would send "
                    + "the request to another address. Mend the value, or put it in the query.");
            }
        }
    }

    private static string[] SegmentsOf(string uri) => uri.Split('?', '#')[0].Split('/');
}
