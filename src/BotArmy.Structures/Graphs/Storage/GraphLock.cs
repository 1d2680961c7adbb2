using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// Makes a store safe to share. Readers run side by side and a writer runs alone. Users' code never runs under the
/// lock: it works on a snapshot, which costs nothing unless the graph is changed meanwhile.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A graph has no end of life; the lock's handles are finalized.")]
internal sealed class GraphLock(GraphStore store)
{
    private readonly ReaderWriterLockSlim _lock = new();
    private GraphStore _store = store;

    public T Read<T>(Func<GraphStore, T> read)
    {
        _lock.EnterReadLock();
        try
        {
            return read(_store);
        }
        finally
        {
            _lock.ExitReadLock();
        }
    }

    public T Snapshot<T>(Func<GraphStore, T> read)
    {
        var snapshot = Read(static current => current.Share());
        try
        {
            return read(snapshot);
        }
        finally
        {
            snapshot.Release();
        }
    }

    public T Write<T>(Func<GraphStore, T> write)
    {
        _lock.EnterWriteLock();
        try
        {
            if (!_store.IsWritable)
            {
                var copy = GraphDraft.Of(_store).Build();
                _store.Release();
                _store = copy;
            }

            return write(_store);
        }
        finally
        {
            _lock.ExitWriteLock();
        }
    }
}
