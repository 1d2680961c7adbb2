using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Decides what the end of one of the handler's connections means for the requests on it.</summary>
/// <remarks>
/// A write that fails is not reported. The server may have answered before it closed, as with a 413 in the middle of an
/// upload, and the handler would not read that. The next read finds the answer, or the end.
/// </remarks>
internal abstract class WatchedStream(Stream inner) : FilterStream(inner)
{
    private volatile IOException? writeFault;

    protected bool IsBroken => writeFault is not null;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        IOException? readFault = null;
        try
        {
            // An empty read only waits for bytes to come.
            var count = await base.ReadAsync(buffer, cancellationToken);
            if (count > 0 || buffer.IsEmpty)
            {
                Receive(buffer.Span[..count]);
                return count;
            }
        }
        catch (IOException fault) when (fault is not HttpFailureException)
        {
            readFault = fault;
        }

        return await EndAsync(readFault ?? writeFault) is { } ending ? throw ending : 0;
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            if (!IsBroken)
            {
                await base.WriteAsync(buffer, cancellationToken);
            }
        }
        catch (IOException fault)
        {
            writeFault = fault;
        }
    }

    /// <summary>What the handler itself throws for a close.</summary>
    protected static IOException Closed() =>
        new HttpIOException(HttpRequestError.ResponseEnded, "The response ended prematurely.");

    protected abstract void Receive(ReadOnlySpan<byte> bytes);

    /// <param name="fault">Null for an orderly close.</param>
    /// <returns>What to throw, or null to give the handler the end of the stream.</returns>
    protected abstract ValueTask<IOException?> EndAsync(IOException? fault);
}
