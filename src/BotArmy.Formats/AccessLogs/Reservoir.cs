namespace BotArmy.Formats.AccessLogs;

/// <summary>An even sample of a stream of any length. The same stream gives the same sample.</summary>
internal sealed class Reservoir<T>(int capacity)
{
    private readonly List<T> items = [];
    private RandomStream random = new(0, 0, capacity);
    private long seen;

    public IReadOnlyList<T> Items => items;

    public void Offer(T item)
    {
        if (seen++ < capacity)
        {
            items.Add(item);
        }
        else if (random.Next(seen) is var place && place < capacity)
        {
            items[(int)place] = item;
        }
    }
}
