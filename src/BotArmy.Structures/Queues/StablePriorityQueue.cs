using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Structures.Queues;

/// <summary>Gives the lowest priority first, and equals in the order of arrival. Its owner does the locking.</summary>
internal sealed class StablePriorityQueue<T>
{
    private readonly PriorityQueue<T, Rank> heap = new();
    private long arrivals;

    public int Count => heap.Count;

    public void Push(T item, double priority)
    {
        if (double.IsNaN(priority))
        {
            throw new ArgumentOutOfRangeException(nameof(priority), "A priority must be a number, and NaN is not.");
        }

        heap.Enqueue(item, new Rank(priority, arrivals++));
    }

    public bool TryPeek([MaybeNullWhen(false)] out T item, out double priority)
    {
        var found = heap.TryPeek(out item, out var rank);
        priority = rank.Priority;
        return found;
    }

    public bool TryPop([MaybeNullWhen(false)] out T item, out double priority)
    {
        var found = heap.TryDequeue(out item, out var rank);
        priority = rank.Priority;
        return found;
    }

    private readonly record struct Rank(double Priority, long Arrival) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Priority < other.Priority ? -1 : Priority > other.Priority ? 1 : Arrival.CompareTo(other.Arrival);
    }
}
