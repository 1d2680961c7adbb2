using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace BotArmy.Protocols.Sockets;

/// <summary>
/// A thread that waits for sockets, and runs each bot on from there. .NET would hand every event to another thread,
/// unless a setting of the whole process says not to. There is at most one for each core, for the life of the process.
/// </summary>
internal sealed class Poller
{
    private static readonly Poller?[] All = new Poller?[Environment.ProcessorCount];
    private static readonly ConcurrentDictionary<long, PolledSocketStream> Streams = new();
    private static long lastId;

    private readonly Epoll epoll = new();

    private Poller() => new Thread(Run) { IsBackground = true, Name = "BotArmy poller" }.UnsafeStart();

    /// <returns>What <see cref="Forget"/> takes.</returns>
    public static long Watch(PolledSocketStream stream)
    {
        var id = Interlocked.Increment(ref lastId);
        Streams[id] = stream;
        try
        {
            For(id).epoll.Add(stream.Socket, id);
            return id;
        }
        catch
        {
            Forget(id);
            throw;
        }
    }

    public static void Forget(long id) => Streams.TryRemove(id, out _);

    private static Poller For(long id)
    {
        lock (All)
        {
            return All[id % All.Length] ??= new Poller();
        }
    }

    private void Run()
    {
        while (true)
        {
            var count = epoll.Wait();
            for (var index = 0; index < count; index++)
            {
                Signal(index);
            }
        }
    }

    // A method of its own, so that the waiting thread holds no stream, and with it no run.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Signal(int index)
    {
        var (flags, id) = epoll.EventAt(index);
        if (Streams.TryGetValue(id, out var stream))
        {
            stream.Signal(flags);
        }
    }
}
