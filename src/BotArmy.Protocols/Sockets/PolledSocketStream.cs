using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Threading.Tasks.Sources;

namespace BotArmy.Protocols.Sockets;

/// <summary>
/// A stream that a <see cref="Poller"/> watches, on Linux. It reads only when there is something to read, so a request
/// takes two system calls. To cancel a read or a write is to abort the stream.
/// </summary>
public sealed class PolledSocketStream : SocketStream
{
    // A TLS handshake computes for long, and may block on a certificate. On the poller that would count as the latency
    // of every other connection, so the first reads of a connection go on from the thread pool.
    private const int OpeningReads = 8;

    private readonly Direction reading;
    private readonly Direction writing;
    private long id;
    private int reads;

    // The end of a connection is announced once, perhaps along with its last bytes.
    private volatile bool hasEnded;

    public PolledSocketStream(Socket socket)
        : base(socket)
    {
        reading = new Direction(this, isRead: true);
        writing = new Direction(this, isRead: false);
    }

    public override async ValueTask ConnectAsync(IPEndPoint server, CancellationToken token)
    {
        Socket.Blocking = false;
        Epoll.BeginConnect(Socket, server);
        id = Poller.Watch(this);

        // A socket takes bytes as soon as it has connected, or failed to.
        await WriteAsync(ReadOnlyMemory<byte>.Empty, token);
        if (Socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error) is int error and not 0)
        {
            throw new SocketException(error);
        }
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(reading, reading.Begin(buffer, cancellationToken));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(writing, writing.Begin(MemoryMarshal.AsMemory(buffer), cancellationToken));

    public override void Abort()
    {
        Poller.Forget(id);
        base.Abort();
        hasEnded = true;
        reading.Signal(elsewhere: true);
        writing.Signal(elsewhere: true);
    }

    internal void Signal(uint flags)
    {
        if ((flags & Epoll.Ended) != 0)
        {
            hasEnded = true;
        }

        var isOpening = reads < OpeningReads;
        if ((flags & (Epoll.Writable | Epoll.Ended)) != 0)
        {
            writing.Signal(elsewhere: isOpening);
        }

        if ((flags & (Epoll.Readable | Epoll.Ended)) != 0)
        {
            reads += isOpening ? 1 : 0;
            reading.Signal(elsewhere: isOpening);
        }
    }

    /// <summary>The reads of a stream, or its writes.</summary>
    private sealed class Direction(PolledSocketStream stream, bool isRead)
        : IValueTaskSource<int>, IValueTaskSource, IThreadPoolWorkItem
    {
        private ManualResetValueTaskSourceCore<int> completion;
        private CancellationTokenRegistration cancelling;
        private CancellationToken token;
        private Memory<byte> buffer;
        private volatile State state;

        // An event makes any state Ready, and whoever finds it Waiting then goes on with the operation.
        private enum State
        {
            NotReady,
            Ready,
            Waiting,
        }

        public short Begin(Memory<byte> buffer, CancellationToken token)
        {
            completion.Reset();
            this.buffer = buffer;
            this.token = token;
            cancelling = token.UnsafeRegister(static stream => ((SocketStream)stream!).Abort(), stream);
            var version = completion.Version;
            Execute();
            return version;
        }

        /// <param name="elsewhere">The caller must not run a bot, so an operation goes on from the thread pool.</param>
        public void Signal(bool elsewhere)
        {
            if (Interlocked.Exchange(ref state, State.Ready) != State.Waiting)
            {
                return;
            }

            if (elsewhere)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
            else
            {
                Execute();
            }
        }

        public void Execute()
        {
            while (Interlocked.CompareExchange(ref state, State.Waiting, State.NotReady) != State.NotReady)
            {
                if (TryTransfer(out var count, out var error))
                {
                    Complete(count, error);
                    return;
                }
            }
        }

        public ValueTaskSourceStatus GetStatus(short token) => completion.GetStatus(token);

        public void OnCompleted(
            Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
            completion.OnCompleted(continuation, state, token, flags);

        public int GetResult(short token)
        {
            // The source would keep the continuation, and all that it holds, until the next operation.
            var count = completion.GetResult(token);
            completion.Reset();
            return count;
        }

        void IValueTaskSource.GetResult(short token) => GetResult(token);

        /// <returns>False if the operation must wait for the next event.</returns>
        private bool TryTransfer(out int count, out SocketError error)
        {
            count = 0;
            error = SocketError.Success;
            if (buffer.IsEmpty)
            {
                return true;
            }

            // Before the call, so that an event during it is not lost.
            Interlocked.Exchange(ref state, State.NotReady);
            try
            {
                count = isRead
                    ? stream.Socket.Receive(buffer.Span, SocketFlags.None, out error)
                    : stream.Socket.Send(buffer.Span, SocketFlags.None, out error);
            }
            catch (ObjectDisposedException)
            {
                error = SocketError.OperationAborted;
            }

            // A short read has taken all that there is. A short write may only have met a limit of one call.
            if (error != SocketError.WouldBlock && (!isRead || count == buffer.Length || stream.hasEnded || error != 0))
            {
                state = State.Ready;
            }

            buffer = isRead ? buffer : buffer[count..];
            return error == SocketError.Success ? isRead || buffer.IsEmpty : error != SocketError.WouldBlock;
        }

        private void Complete(int count, SocketError error)
        {
            var token = this.token;
            this.token = default;
            cancelling.Unregister();
            cancelling = default;
            buffer = default;
            if (token.IsCancellationRequested)
            {
                completion.SetException(new OperationCanceledException(token));
            }
            else if (error != SocketError.Success)
            {
                completion.SetException(Fault(error, isRead));
            }
            else
            {
                completion.SetResult(count);
            }
        }
    }
}
