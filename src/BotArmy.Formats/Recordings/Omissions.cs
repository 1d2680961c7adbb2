using BotArmy.Core.Text;

namespace BotArmy.Formats.Recordings;

/// <summary>Counts what an import leaves out, by reason.</summary>
internal sealed class Omissions
{
    private readonly OrderedDictionary<string, long> counts = [];

    /// <param name="reason">Words to follow a count of requests.</param>
    public void Add(string reason) => counts[reason] = counts.GetValueOrDefault(reason) + 1;

    /// <returns>One sentence, or none if nothing was left out.</returns>
    public IEnumerable<string> Describe(long of) => counts.Count == 0 ? [] :
    [
        $"Left out {Figures.Number(counts.Values.Sum())} of {Figures.Count(of, "request")}: "
        + string.Join("; ", counts.Select(count => $"{Figures.Number(count.Value)} {count.Key}")) + ".",
    ];
}
