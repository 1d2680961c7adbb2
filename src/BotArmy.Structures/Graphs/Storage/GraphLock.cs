using System.Diagnostics.CodeAnalysis;

namespace BotArmy.Structures.Graphs.Storage;

/// <summary>
/// Makes a store safe to share. Readers run side by side and a writer runs alone. Users' code never runs under the
/// lock: it works on a snapshot, which costs nothing unless the graph is changed meanwhile.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A graph has no end of life; the lock's handles are finalized.")]
internal sealed class GraphLock(GraphStore store)
{
    private readonly ReaderWriterLockSlim readerWriterLock = new();

    public T Read<T>(Func<GraphStore, T> read)
    {
        readerWriterLock.EnterReadLock();
        try
        {
            return read(store);
        }
        finally
        {
            readerWriterLock.ExitReadLock();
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
        readerWriterLock.EnterWriteLock();
        try
        {
            if (!store.IsWritable)
            {
                var copy = GraphDraft.Of(store).Build();
                store.Release();
                store = copy;
            }

            return write(store);
        }
        finally
        {
            readerWriterLock.ExitWriteLock();
        }
    }
}
