using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Threading.Tasks.Sources;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// A network stream that lets go of each buffer when it is done with it. A socket's own tasks keep the last one alive,
/// which would be most of an idle bot's memory. It does one thing at a time, and only <see cref="Abort"/> cancels it.
/// </summary>
public sealed class SocketStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    private readonly Operation operation = new();

    /// <summary>Lets a write go on beside a read, at the cost of that memory.</summary>
    public bool IsDuplex { get; set; }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var version = operation.Begin(buffer);
        return Socket.ReceiveAsync(operation) ? new(operation, version) : new(operation.End());
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (IsDuplex)
        {
            return base.WriteAsync(buffer, cancellationToken);
        }

        var version = operation.Begin(MemoryMarshal.AsMemory(buffer));
        if (Socket.SendAsync(operation))
        {
            return new(operation, version);
        }

        operation.End();
        return ValueTask.CompletedTask;
    }

    /// <summary>Ends the read or write in progress, from any thread. A reader may take that for the end.</summary>
    public void Abort() => Socket.Dispose();

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        if (disposing)
        {
            operation.Dispose();
        }
    }

    private sealed class Operation()
        : SocketAsyncEventArgs(unsafeSuppressExecutionContextFlow: true), IValueTaskSource<int>, IValueTaskSource
    {
        private ManualResetValueTaskSourceCore<bool> completion;

        public short Begin(Memory<byte> buffer)
        {
            completion.Reset();
            SetBuffer(buffer);
            return completion.Version;
        }

        public int End()
        {
            SetBuffer(Memory<byte>.Empty);
            return SocketError == SocketError.Success
                ? BytesTransferred
                : throw new IOException(null, new SocketException((int)SocketError));
        }

        public ValueTaskSourceStatus GetStatus(short token) => completion.GetStatus(token);

        public void OnCompleted(
            Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
            completion.OnCompleted(continuation, state, token, flags);

        int IValueTaskSource<int>.GetResult(short token) => End();

        void IValueTaskSource.GetResult(short token) => End();

        protected override void OnCompleted(SocketAsyncEventArgs e) => completion.SetResult(true);
    }
}
