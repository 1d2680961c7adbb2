namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// The handler sends a request up to four times if its connection closes before a byte of the response. It does not
/// after an error, which is what this makes of such a close. <see cref="ResendingHandler"/> then decides.
/// </summary>
internal sealed class Http1Stream(Stream inner, TlsPeer? peer) : WatchedStream(inner)
{
    private volatile bool awaitsResponse;
    private bool hasAnswered;

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        awaitsResponse |= !IsBroken;
        return base.WriteAsync(buffer, cancellationToken);
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            awaitsResponse = false;
            hasAnswered = true;
            peer?.HasAnswered = true;
        }
    }

    protected override ValueTask<IOException?> EndAsync(IOException? fault) => new(
        !hasAnswered ? peer?.Refusal() ?? fault ?? Closed()
        : awaitsResponse ? ResendingHandler.MarkStale(fault ?? Closed())
        : IsBroken ? null
        : fault);
}
