using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>Follows the types of the frames that a server sends, which say why its connection ended.</summary>
internal sealed class Http2Stream(Stream inner, TlsPeer? peer) : WatchedStream(inner)
{
    private const int FrameHeadLength = 9;
    private const byte Headers = 1, Settings = 4, GoAway = 7;

    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource disposed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource requested = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly byte[] frameHead = new byte[FrameHeadLength];
    private int writes;
    private int filled;
    private int payloadLeft;
    private bool hasSettings;
    private bool hasAnswered;
    private bool isGoingAway;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        // If a connection fails before it has a request, the handler drops the cause and opens another.
        if (!hasSettings)
        {
            await HoldUntil(requested);
        }

        return await base.ReadAsync(buffer, cancellationToken);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        // The first write is the preface.
        if (writes < 2 && ++writes == 2)
        {
            requested.SetResult();
        }

        return base.WriteAsync(buffer, cancellationToken);
    }

    protected override void Receive(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length > payloadLeft)
        {
            frameHead[filled++] = bytes[payloadLeft];
            bytes = bytes[(payloadLeft + 1)..];
            payloadLeft = 0;
            if (filled == FrameHeadLength)
            {
                filled = 0;
                payloadLeft = frameHead[0] << 16 | frameHead[1] << 8 | frameHead[2];
                Note(frameHead[3]);
            }
        }

        payloadLeft -= bytes.Length;
    }

    protected override async ValueTask<IOException?> EndAsync(IOException? fault)
    {
        if (!isGoingAway)
        {
            return hasAnswered ? ResendingHandler.MarkStale(fault ?? Closed()) : peer?.Refusal() ?? fault;
        }

        // A request that the handler has not written yet goes to another connection, unless this one has ended by then:
        // it fails if so. The handler disposes the connection once it has no requests left.
        await HoldUntil(disposed);
        return null;
    }

    protected override void Dispose(bool disposing)
    {
        disposed.TrySetResult();
        base.Dispose(disposing);
    }

    private static ConfiguredTaskAwaitable HoldUntil(TaskCompletionSource happened) =>
        happened.Task.WaitAsync(LongestHold).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private void Note(byte type)
    {
        if (!hasSettings && type != Settings)
        {
            throw new HttpFailureException(FailureCauses.NoHttp2);
        }

        hasSettings = true;
        hasAnswered |= type == Headers;
        isGoingAway |= type == GoAway;
        peer?.HasAnswered = true;
    }
}
