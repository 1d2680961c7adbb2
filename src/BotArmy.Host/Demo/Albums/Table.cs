namespace BotArmy.Host.Demo.Albums;

/// <summary>Rows by id and by group. When it is full, each new row pushes out the oldest. Not thread-safe.</summary>
/// <param name="firstId">Each table has its own range, so that an id in a recording can mean only one thing.</param>
internal sealed class Table<TGroup, TRow>(long firstId)
    where TGroup : notnull
    where TRow : class
{
    private const int Capacity = 200_000;

    private readonly Dictionary<long, (TGroup Group, LinkedListNode<TRow> Node)> rows = [];
    private readonly Dictionary<TGroup, LinkedList<TRow>> groups = [];
    private long nextId = firstId;

    public TRow Add(TGroup group, Func<long, TRow> create)
    {
        var row = create(nextId);
        Remove(nextId - Capacity);
        if (!groups.TryGetValue(group, out var members))
        {
            groups[group] = members = [];
        }

        rows[nextId++] = (group, members.AddFirst(row));
        return row;
    }

    public TRow? Find(long id) => rows.TryGetValue(id, out var entry) ? entry.Node.Value : null;

    public IEnumerable<TRow> NewestFirst(TGroup group) => groups.GetValueOrDefault(group) ?? Enumerable.Empty<TRow>();

    public void Remove(long id)
    {
        if (rows.Remove(id, out var entry))
        {
            var members = groups[entry.Group];
            members.Remove(entry.Node);
            if (members.Count == 0)
            {
                groups.Remove(entry.Group);
            }
        }
    }

    public void Clear()
    {
        rows.Clear();
        groups.Clear();
    }
}
