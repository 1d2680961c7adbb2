namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// Says which responses may hold a value, so that no request has to search all of those before it. It goes by a
/// value's longest run of letters and digits, which is the same in every encoding.
/// </summary>
internal sealed partial class ResponseIndex(IEnumerable<string> values)
{
    private readonly Dictionary<string, List<int>> places =
        values.Select(LongestRunOf).Distinct().ToDictionary(run => run, _ => new List<int>());

    public static string LongestRunOf(string value) => Run().Matches(value).MaxBy(run => run.Length)?.Value ?? "";

    /// <summary>The numbers of the responses, the earliest first.</summary>
    public List<int> Find(RequestValue sent) => places[sent.LongestRun];

    public void Add(int response, string text)
    {
        var lookup = places.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var match in Run().EnumerateMatches(text))
        {
            var run = text.AsSpan(match.Index, match.Length);

            // The end of an escape such as %2F, \n or \u002F is no part of what follows it.
            var escape = (match.Index == 0 ? ' ' : text[match.Index - 1]) switch
            {
                '%' => 2,
                '\\' => run[0] == 'u' ? 5 : 1,
                _ => 0,
            };
            Note(run);
            Note(run[Math.Min(escape, run.Length)..]);
        }

        void Note(ReadOnlySpan<char> run)
        {
            if (!run.IsEmpty && lookup.TryGetValue(run, out var list) && (list.Count == 0 || list[^1] != response))
            {
                list.Add(response);
            }
        }
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Run();
}
