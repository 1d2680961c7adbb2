using System.Buffers;
using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Pooling;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>One HTTP/1.1 connection. It borrows a buffer for each exchange, so an idle one holds none.</summary>
/// <remarks>
/// A script's connection starts out direct: the script's own thread writes and reads, which saves two thread switches.
/// But a thread that waits in a system call looks busy, and no other script worker would start meanwhile. So the first
/// slow response makes the connection asynchronous, for good.
/// </remarks>
internal sealed class Connection(Origin origin, SocketStream plain, Stream stream, TlsPeer? peer) : IDisposable
{
    private const int FirstBuffer = 4 << 10;
    private const int LargestBuffer = 2 * ResponseHead.Largest;
    private const int LargestJoinedBody = 32 << 10;

    // A connection in constant use is not probed, since the probe is a system call.
    private static readonly long TrustedIdleTime = Stopwatch.Frequency / 1000;

    private static readonly TimeSpan LongestDirectWait = TimeSpan.FromMilliseconds(2);

    // Nearly every exchange needs no more. The shared pool keeps too few of a size for thousands of bots.
    private static readonly Pool<byte[]> FirstBuffers = new();

    private long idleSince;
    private bool isDirect;
    private bool hasAnswered;
    private bool isAnswering;

    public Origin Origin => origin;

    /// <summary>Whether the last exchange left the connection fit for another.</summary>
    public bool IsReusable { get; private set; }

    /// <summary>Whether it had been used before, and the last exchange got not a byte.</summary>
    public bool WasClosing => hasAnswered && !isAnswering;

    public static async ValueTask<Connection> OpenAsync(
        Origin origin, Connector connector, bool blocks, CancellationToken token)
    {
        // TLS buffers what it reads, so the socket cannot tell whether a read would block.
        blocks &= origin.TlsName is null;
        var plain = new SocketStream(await connector.ConnectAsync(origin.Host, origin.Port, blocks, token));
        var stream = origin.TlsName is { } name ? await connector.Tls.SecureAsync(plain, name, token) : plain;
        return new Connection(origin, plain, stream, connector.Tls.PeerOf(stream)) { isDirect = blocks };
    }

    /// <summary>
    /// Whether the server closed the connection while it was idle. Finding that out before sending saves a request that
    /// may not be sent twice.
    /// </summary>
    public bool IsStale() =>
        Stopwatch.GetTimestamp() - idleSince > TrustedIdleTime && plain.Socket.Poll(0, SelectMode.SelectRead);

    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<(ResponseHead Head, byte[] Body)> ExchangeAsync(
        OutgoingRequest outgoing, SendOptions sending, int limit)
    {
        var request = outgoing.Request;
        var joinsBody = request.Body is not { Length: > LargestJoinedBody };
        var buffer = Rent(MostBytes(outgoing, joinsBody));
        isDirect &= sending.Blocks && joinsBody;
        isAnswering = false;
        sending.Transcript?.HasBegun = true;
        try
        {
            await WriteAsync(buffer.AsMemory(0, Encode(outgoing, joinsBody, buffer)));

            // The response is read meanwhile, since a server may refuse an upload and read no more of it.
            var upload = joinsBody ? null : TryUploadAsync(request.Body);
            var parser = new ResponseParser(request, limit, sending.KeepsBody);
            var held = 0;
            while (!parser.IsDone)
            {
                isDirect = isDirect && plain.Socket.Poll(LongestDirectWait, SelectMode.SelectRead);
                var read = 0;
                try
                {
                    read = isDirect ? stream.Read(buffer.AsSpan(held)) : await stream.ReadAsync(buffer.AsMemory(held));
                }
                catch (IOException) when (upload is not null && parser.IsRefusal)
                {
                    // To close with an upload unread is to reset, and here that is the end of the refusal.
                }

                isAnswering |= read > 0;
                sending.Transcript?.Add(buffer.AsSpan(held, read));
                var filled = held + read;
                var used = parser.Take(buffer.AsSpan(0, filled), atEnd: read == 0);
                held = filled - used;

                // A full buffer means that more is coming, and a larger one takes it in fewer reads.
                var next = filled == buffer.Length && filled < LargestBuffer ? Rent(filled * 2) : buffer;
                buffer.AsSpan(used, held).CopyTo(next);
                if (next != buffer)
                {
                    Return(buffer);
                    buffer = next;
                }
            }

            var isSent = upload is null || (upload.IsCompleted || !parser.IsRefusal) && await upload;
            IsReusable = parser.KeepsAlive && held == 0 && isSent;
            hasAnswered = true;
            peer?.HasAnswered = true;
            idleSince = Stopwatch.GetTimestamp();
            return parser.Response;
        }
        catch (IOException) when (!isAnswering && peer?.Refusal() is { } refusal)
        {
            throw refusal;
        }
        finally
        {
            Return(buffer);
        }
    }

    /// <summary>Ends the exchange in progress, from any thread.</summary>
    public void Abort() => plain.Abort();

    public void Dispose() => stream.Dispose();

    private static byte[] Rent(int size) =>
        size <= FirstBuffer ? FirstBuffers.Take() ?? new byte[FirstBuffer] : ArrayPool<byte>.Shared.Rent(size);

    private static void Return(byte[] buffer)
    {
        if (buffer.Length == FirstBuffer)
        {
            FirstBuffers.Return(buffer);
        }
        else
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static int MostBytes(OutgoingRequest outgoing, bool joinsBody)
    {
        const int NamesAndLineEnds = 32;
        return outgoing.Request.Head.Length + NamesAndLineEnds + (joinsBody ? outgoing.Request.Body?.Length ?? 0 : 0)
            + Encoding.UTF8.GetMaxByteCount((outgoing.Cookies?.Length ?? 0) + (outgoing.TraceParent?.Length ?? 0));
    }

    private static int Encode(OutgoingRequest outgoing, bool joinsBody, Span<byte> buffer)
    {
        var rest = Put(buffer, outgoing.Request.Head);
        rest = PutHeader(rest, "Cookie: "u8, outgoing.Cookies);
        rest = PutHeader(rest, "traceparent: "u8, outgoing.TraceParent);
        rest = Put(Put(rest, "\r\n"u8), joinsBody ? outgoing.Request.Body : null);
        return buffer.Length - rest.Length;
    }

    private static Span<byte> PutHeader(Span<byte> rest, ReadOnlySpan<byte> name, string? value)
    {
        if (value is null)
        {
            return rest;
        }

        rest = Put(rest, name);
        return Put(rest[Encoding.Latin1.GetBytes(value, rest)..], "\r\n"u8);
    }

    private static Span<byte> Put(Span<byte> rest, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(rest);
        return rest[bytes.Length..];
    }

    private async Task<bool> TryUploadAsync(ReadOnlyMemory<byte> body)
    {
        plain.IsDuplex = true;
        try
        {
            await stream.WriteAsync(body);
            return true;
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            return false;
        }
        finally
        {
            plain.IsDuplex = false;
        }
    }

    private ValueTask WriteAsync(ReadOnlyMemory<byte> bytes)
    {
        if (!isDirect)
        {
            return stream.WriteAsync(bytes);
        }

        stream.Write(bytes.Span);
        return ValueTask.CompletedTask;
    }
}
