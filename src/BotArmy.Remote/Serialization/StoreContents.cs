using BotArmy.Features.Sharing;

namespace BotArmy.Remote.Serialization;

/// <summary>All the values and queued items of a store, packed.</summary>
public sealed record StoreContents(IReadOnlyList<StoreItem> Values, IReadOnlyList<StoreItem> Queued)
{
    public static StoreContents Empty { get; } = new([], []);

    public static string NameOf(string key) => $"The shared value '{key}'";

    public static StoreContents Of(LocalStore store)
    {
        var view = new BlockingStore(store, default);
        return new StoreContents(
            [.. view.List().Select(StoreItem.Of)],
            [.. store.QueueNames.SelectMany(
                queue => view.Peek(queue, int.MaxValue).Select(item => StoreItem.Of(queue, item)))]);
    }

    /// <summary>
    /// Puts these contents in place of those that a console sent. What it has gained since then stays.
    /// </summary>
    public void Replace(StoreContents sent, LocalStore session)
    {
        var view = new BlockingStore(session, default);
        var kept = Values.Select(item => item.Name);
        foreach (var key in sent.Values.Select(item => item.Name).Except(kept, StringComparer.OrdinalIgnoreCase))
        {
            view.Remove(key);
        }

        foreach (var item in sent.Queued)
        {
            view.TryDequeue(item.Name);
        }

        foreach (var item in Values)
        {
            view.Set(item.Name, item.Value.Value);
        }

        foreach (var item in Queued)
        {
            view.Enqueue(item.Name, item.Value.Value, item.Priority);
        }
    }
}
