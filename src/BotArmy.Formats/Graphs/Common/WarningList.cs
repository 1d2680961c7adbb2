namespace BotArmy.Formats.Graphs.Common;

/// <summary>Gathers warnings by kind, so that a million like faults make one line.</summary>
internal sealed class WarningList
{
    private readonly OrderedDictionary<string, (string? FirstPlace, int Count)> kinds = [];

    /// <param name="message">A sentence with no full stop, the same for every fault of its kind.</param>
    public void Add(string message, string? place = null) => kinds[message] =
        kinds.TryGetValue(message, out var seen) ? (seen.FirstPlace, seen.Count + 1) : (place, 1);

    public void Report(Action<string>? listener)
    {
        foreach (var (message, (place, count)) in kinds)
        {
            listener?.Invoke((place, count) switch
            {
                (null, _) => $"{message}.",
                (_, 1) => $"{message} ({place}).",
                _ => $"{message} ({place}, and {count - 1} more).",
            });
        }
    }
}
