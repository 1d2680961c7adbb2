using Orleans.Storage;

namespace BotArmy.Cluster.Storage;

/// <summary>
/// One sealed value of a grain. Read it before writing it: a write fails if another activation has written since.
/// </summary>
/// <remarks>
/// Its record starts with a count of parts and a side. A large value is in those parts, which are written first and on
/// the side that is not in use, so that a write happens whole or not at all.
/// </remarks>
internal sealed class StoredBytes(IGrainStorage storage, Seal seal, IStoreHealth health, GrainId grain, string name)
{
    // Well inside a page of Garnet's log.
    private const int PartSize = 4 << 20;
    private const int HeadSize = 3;

    private readonly GrainState<SealedRecord> record = new(new());
    private (int Count, byte Side) parts;

    /// <returns>Null if there is none.</returns>
    public async Task<byte[]?> ReadAsync()
    {
        if (await ReadAsync(name, record) is not { } head)
        {
            await health.RequireWholeAsync();
            return null;
        }

        parts = (BitConverter.ToUInt16(head), head[2]);
        using var whole = new MemoryStream();
        whole.Write(head.AsSpan(HeadSize));
        foreach (var part in NamesOf(parts))
        {
            whole.Write(await ReadAsync(part, new(new())) ?? throw new IOException("The store has lost a part."));
        }

        return whole.ToArray();
    }

    public async Task WriteAsync(byte[] bytes)
    {
        var earlier = parts;
        var count = bytes.Length <= PartSize ? 0 : ((bytes.Length - 1) / PartSize) + 1;
        var next = (Count: count, Side: (byte)(1 - parts.Side));
        foreach (var (part, content) in NamesOf(next).Zip(bytes.Chunk(PartSize)))
        {
            var stored = new GrainState<SealedRecord>(new());
            await storage.ReadStateAsync(part, grain, stored);
            await WriteAsync(part, stored, content);
        }

        await WriteAsync(
            name, record, [.. BitConverter.GetBytes((ushort)next.Count), next.Side, .. next.Count == 0 ? bytes : []]);
        parts = next;
        await ClearAsync(earlier);
    }

    public async Task ClearAsync()
    {
        if (record.RecordExists)
        {
            await storage.ClearStateAsync(name, grain, record);
            await ClearAsync(parts);
        }
    }

    private IEnumerable<string> NamesOf((int Count, byte Side) of) =>
        Enumerable.Range(0, of.Count).Select(number => $"{name}-{of.Side}-{number}");

    private async Task<byte[]?> ReadAsync(string place, GrainState<SealedRecord> stored)
    {
        await storage.ReadStateAsync(place, grain, stored);
        return stored is { RecordExists: true, State.Bytes: [_, ..] bytes }
            ? seal.Open(bytes, $"{grain}/{place}")
            : null;
    }

    private Task WriteAsync(string place, GrainState<SealedRecord> stored, byte[] bytes)
    {
        stored.State = new SealedRecord { Bytes = seal.Close(bytes, $"{grain}/{place}") };
        return storage.WriteStateAsync(place, grain, stored);
    }

    private async Task ClearAsync((int Count, byte Side) of)
    {
        foreach (var part in NamesOf(of))
        {
            var stored = new GrainState<SealedRecord>(new());
            await storage.ReadStateAsync(part, grain, stored);
            await storage.ClearStateAsync(part, grain, stored);
        }
    }
}
