using BotArmy.Cluster.Storage;

namespace BotArmy.Cluster.Grains;

/// <summary>
/// Stores a grain's state. A small one is written whole each time. A large one, such as a long queue, is written now
/// and then, and in between only the batches since; so a write does not cost the length of the queue.
/// </summary>
internal sealed class StateLog<TState>(GrainStore store, GrainId grain)
    where TState : SharedState
{
    private const int LargestWhole = 8 << 10;

    private readonly StoredBytes head = store.Open(grain, "head");
    private List<Batch> since = [];
    private int? side;

    // How many more bytes of batches may be written before the whole state is the cheaper.
    private long credit;

    /// <returns>Null if nothing has been stored.</returns>
    public async Task<TState?> ReadAsync()
    {
        if (await head.ReadAsync() is not { } bytes)
        {
            return null;
        }

        (var state, side, since) = WireFormat.Read<Head>(bytes);
        state ??= WireFormat.Read<TState>((await Whole(side!.Value).ReadAsync())!);
        since.ForEach(batch => state.Apply(batch));
        return state;
    }

    /// <param name="batches">Those that led from the state that was last written to this one.</param>
    public async Task WriteAsync(TState state, IEnumerable<Batch> batches)
    {
        since.AddRange(batches);
        if (credit > 0 && WireFormat.Write(new Head(null, side, since)) is var tail && (credit -= tail.Length) > 0)
        {
            await head.WriteAsync(tail);
            return;
        }

        since = [];
        var bytes = WireFormat.Write(new Head(state, null, since));
        if (bytes.Length <= LargestWhole)
        {
            await head.WriteAsync(bytes);
            return;
        }

        // Beside the one that the head still points to.
        var next = 1 - (side ?? 1);
        var whole = Whole(next);
        await whole.ReadAsync();
        await whole.WriteAsync(WireFormat.Write(state));
        await head.WriteAsync(WireFormat.Write(new Head(null, next, since)));
        side = next;
        credit = bytes.Length;
    }

    public async Task ClearAsync()
    {
        await head.ClearAsync();
        foreach (var whole in new[] { Whole(0), Whole(1) })
        {
            await whole.ReadAsync();
            await whole.ClearAsync();
        }
    }

    private StoredBytes Whole(int number) => store.Open(grain, $"whole{number}");

    private sealed record Head(TState? State, int? Side, List<Batch> Since);
}
