namespace BotArmy.Protocols.Pooling;

/// <summary>
/// Spare objects for any thread. What a bot holds while it waits outlives a garbage collection, and moving that is most
/// of what a collection costs. An object that is used again has been moved for good.
/// </summary>
public sealed class Pool<T>
    where T : class
{
    // About as many bots as end their waits during one collection, under full load.
    private const int Capacity = 2048;

    private readonly Stack<T> spare = new();
    private readonly Lock gate = new();

    /// <returns>Null if there is none.</returns>
    public T? Take()
    {
        lock (gate)
        {
            return spare.TryPop(out var item) ? item : null;
        }
    }

    public void Return(T item)
    {
        lock (gate)
        {
            if (spare.Count < Capacity)
            {
                spare.Push(item);
            }
        }
    }
}
