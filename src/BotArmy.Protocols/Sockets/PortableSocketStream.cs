using System.Net;
using System.Net.Sockets;

namespace BotArmy.Protocols.Sockets;

/// <summary>A stream on .NET's own sockets, for any system. A thread may also block on it.</summary>
public sealed class PortableSocketStream(Socket socket) : SocketStream(socket)
{
    public override ValueTask ConnectAsync(IPEndPoint server, CancellationToken token) =>
        Socket.ConnectAsync(server, token);

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            return await Socket.ReceiveAsync(buffer, cancellationToken);
        }
        catch (Exception fault) when (ErrorOf(fault) is { } error)
        {
            throw Fault(error, isRead: true);
        }
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            while (!buffer.IsEmpty)
            {
                buffer = buffer[await Socket.SendAsync(buffer, cancellationToken)..];
            }
        }
        catch (Exception fault) when (ErrorOf(fault) is { } error)
        {
            throw Fault(error, isRead: false);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return Socket.Receive(buffer);
        }
        catch (Exception fault) when (ErrorOf(fault) is { } error)
        {
            throw Fault(error, isRead: true);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            Socket.Send(buffer);
        }
        catch (Exception fault) when (ErrorOf(fault) is { } error)
        {
            throw Fault(error, isRead: false);
        }
    }

    private static SocketError? ErrorOf(Exception fault) =>
        fault is ObjectDisposedException ? SocketError.OperationAborted : (fault as SocketException)?.SocketErrorCode;
}
