using System.Buffers;
using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Pooling;
using BotArmy.Protocols.Sockets;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>One HTTP/1.1 connection. It borrows a buffer only while bytes are moving.</summary>
/// <remarks>
/// A script's connection starts out direct: the script's own thread writes and reads, which saves two thread switches.
/// But a thread that waits in a system call looks busy, and no other script worker would start meanwhile. So the first
/// slow response makes the connection asynchronous, for good.
/// </remarks>
internal sealed class Connection(Origin origin, SocketStream plain, Stream stream, TlsPeer? peer) : IDisposable
{
    // Room for the largest head that is allowed, and for enough more to see that one is too large.
    private const int ReadSize = 2 * ResponseHead.Largest;
    private const int LargestJoinedBody = 32 << 10;

    // A connection in constant use is not probed, since the probe is a system call.
    private static readonly long TrustedIdleTime = Stopwatch.Frequency / 1000;

    private static readonly TimeSpan LongestDirectWait = TimeSpan.FromMilliseconds(2);

    private long idleSince;
    private TimeSpan? sentAt;
    private bool isDirect;
    private bool hasAnswered;
    private bool isAnswering;

    public Origin Origin => origin;

    /// <summary>Whether the last exchange left the connection fit for another.</summary>
    public bool IsReusable { get; private set; }

    /// <summary>Whether it had been used before, and the last exchange got not a byte.</summary>
    public bool WasClosing => hasAnswered && !isAnswering;

    public static async ValueTask<Connection> OpenAsync(
        Origin origin, Connector connector, bool blocks, RequestDetails details, CancellationToken token)
    {
        // TLS buffers what it reads, so the socket cannot tell whether a read would block.
        blocks &= origin.TlsName is null;
        var plain = await connector.ConnectAsync(origin.Host, origin.Port, blocks, details, token);
        Stream stream = plain;
        if (origin.TlsName is { } name)
        {
            var began = details.Now;
            stream = await connector.Tls.SecureAsync(plain, name, token);
            details.End(RequestPhase.Tls, began);
        }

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
        var details = sending.Details;
        var joinsBody = request.Body is not { Length: > LargestJoinedBody };
        var buffer = ArrayPool<byte>.Shared.Rent(MostBytes(outgoing, joinsBody));
        isDirect &= sending.Blocks && joinsBody;
        isAnswering = false;
        sending.Transcript?.HasBegun = true;
        try
        {
            var length = Encode(outgoing, joinsBody, buffer);
            await WriteAsync(buffer.AsMemory(0, length));
            Return(ref buffer);
            details.BytesSent += length;
            sentAt = joinsBody ? details.Now : null;

            // The response is read meanwhile, since a server may refuse an upload and read no more of it.
            var upload = joinsBody ? null : TryUploadAsync(request.Body, details);
            var parser = new ResponseParser(request, limit, sending.KeepsBody, sending.KeepsPage);
            var held = 0;
            TimeSpan? firstByte = null;
            var isOneRead = true;
            while (!parser.IsDone)
            {
                isDirect = isDirect && plain.Socket.Poll(LongestDirectWait, SelectMode.SelectRead);
                var read = 0;
                try
                {
                    if (buffer is null)
                    {
                        _ = isDirect ? 0 : await stream.ReadAsync(Memory<byte>.Empty);
                        buffer = ArrayPool<byte>.Shared.Rent(ReadSize);
                    }

                    read = isDirect ? stream.Read(buffer.AsSpan(held)) : await stream.ReadAsync(buffer.AsMemory(held));
                }
                catch (IOException) when (upload is not null && parser.IsRefusal)
                {
                    // To close with an upload unread is to reset, and here that is the end of the refusal.
                }

                isOneRead = firstByte is null;
                firstByte ??= read > 0 ? details.End(RequestPhase.FirstByte, sentAt ?? details.Now) : null;
                isAnswering |= read > 0;
                details.BytesReceived += read;
                sending.Transcript?.Add(buffer.AsSpan(held, read));
                var filled = held + read;
                var used = parser.Take(buffer.AsSpan(0, filled), atEnd: read == 0);
                held = filled - used;
                buffer.AsSpan(used, held).CopyTo(buffer);
                if (held == 0)
                {
                    Return(ref buffer);
                }
            }

            details.Add(RequestPhase.Download, isOneRead ? TimeSpan.Zero : details.Now - firstByte!.Value);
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
            Return(ref buffer);
        }
    }

    /// <summary>Ends the exchange in progress, from any thread.</summary>
    public void Abort() => plain.Abort();

    public void Dispose() => stream.Dispose();

    private static void Return(ref byte[]? buffer)
    {
        if (buffer is not null)
        {
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = null;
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

    private async Task<bool> TryUploadAsync(ReadOnlyMemory<byte> body, RequestDetails details)
    {
        try
        {
            await stream.WriteAsync(body);
            details.BytesSent += body.Length;
            sentAt = details.Now;
            return true;
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            return false;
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
