using System.Net;
using System.Net.Sockets;

namespace BotArmy.Protocols.Sockets;

/// <summary>
/// A TCP connection that holds no buffer while it is idle. One read and one write may be in progress at a time, and a
/// read of no bytes waits until there may be some.
/// </summary>
public abstract class SocketStream(Socket socket) : SequentialStream
{
    public Socket Socket => socket;

    /// <summary>The quickest kind that this system has.</summary>
    public static SocketStream Over(Socket socket) =>
        OperatingSystem.IsLinux() ? new PolledSocketStream(socket) : new PortableSocketStream(socket);

    /// <exception cref="SocketException">It did not connect.</exception>
    public abstract ValueTask ConnectAsync(IPEndPoint server, CancellationToken token);

    /// <summary>Ends the read or write in progress, from any thread. A reader may take that for the end.</summary>
    public virtual void Abort() => socket.Dispose();

    /// <summary>In the words of a NetworkStream, since scripts see them in the errors of Invoke-RestMethod.</summary>
    protected static IOException Fault(SocketError error, bool isRead)
    {
        var cause = new SocketException((int)error);
        var what = isRead ? "read data from" : "write data to";
        return new($"Unable to {what} the transport connection: {cause.Message}.", cause);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Abort();
        }

        base.Dispose(disposing);
    }
}
