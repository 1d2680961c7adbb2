using BotArmy.Core.Text;

namespace BotArmy.Features.Walks;

/// <summary>Finds the states that a user's word names: by id, else by label, else by either in any case.</summary>
public sealed class StateFinder(IReadOnlyList<WalkState> states)
{
    private readonly Dictionary<string, int> ids =
        states.Index().ToDictionary(state => state.Item.Id, state => state.Index);

    private readonly ILookup<string, int> words = states.Index()
        .SelectMany(state => new[] { state.Item.Id, state.Item.Name }.Select(word => (word, state.Index)))
        .ToLookup(entry => entry.word, entry => entry.Index, StringComparer.OrdinalIgnoreCase);

    public int IndexOf(string id) => ids[id];

    public int[] Find(string word)
    {
        if (ids.TryGetValue(word, out var index))
        {
            return [index];
        }

        var label = PlainText.OneLine(word);
        int[] loose = [.. words[label].Distinct()];
        return Array.FindAll(loose, state => states[state].Label == label) is [_, ..] exact ? exact : loose;
    }

    /// <summary>Refuses, all at once, the words that name no state.</summary>
    public void Require(string parameter, IEnumerable<string> given)
    {
        string[] unknown = [.. given.Where(word => Find(word).Length == 0)];
        if (unknown.Length > 0)
        {
            var known = words.Select(group => group.Key);
            throw new BotArmyException(
                ErrorId.NotFound,
                $"{parameter} names no state of the graph: "
                + Listing.Of(unknown, word =>
                    Spelling.Near(word, known) is { } near ? $"'{word}' (did you mean '{near}'?)" : $"'{word}'")
                + $". Use an id or a label; the states are {Listing.Of(states, state => $"'{state.Name}'")}.");
        }
    }
}
