using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace BotArmy.Protocols.Sockets;

/// <summary>Linux's way to wait for many sockets. A call that fails throws a <see cref="SocketException"/>.</summary>
internal sealed class Epoll
{
    /// <summary>The flags of an event.</summary>
    public const uint Readable = 0x1, Writable = 0x4, Ended = 0x8 | 0x10 | 0x2000;

    private const uint EdgeTriggered = 0x8000_0000;
    private const int CloseOnExec = 0x80000;
    private const int AddOperation = 1;
    private const int Interrupted = 4;
    private const int InProgress = 115;
    private const int MostEvents = 256;

    // An event is its flags and then eight bytes of ours, which only Intel's layout leaves unaligned.
    private static readonly int IdOffset =
        RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.X86 ? 4 : 8;

    private static readonly int EventSize = IdOffset + sizeof(long);

    private readonly int descriptor = Checked(Create(CloseOnExec));
    private readonly byte[] events = GC.AllocateArray<byte>(MostEvents * EventSize, pinned: true);

    /// <summary>Starts to connect a socket that does not block. .NET's own call would throw for "not yet".</summary>
    public static void BeginConnect(Socket socket, IPEndPoint server)
    {
        var address = server.Serialize();
        if (Connect((int)socket.Handle, ref address.Buffer.Span[0], address.Size) < 0
            && Marshal.GetLastPInvokeError() is not (InProgress or Interrupted))
        {
            throw new SocketException();
        }
    }

    /// <summary>From now until the socket closes, each change of its state is one event.</summary>
    public void Add(Socket socket, long id)
    {
        Span<byte> wanted = stackalloc byte[EventSize];
        MemoryMarshal.Write(wanted, Readable | Writable | Ended | EdgeTriggered);
        MemoryMarshal.Write(wanted[IdOffset..], id);
        Checked(Control(descriptor, AddOperation, (int)socket.Handle, ref wanted[0]));
    }

    /// <summary>Blocks until there are events, or a signal comes.</summary>
    /// <returns>How many there are for <see cref="EventAt"/>.</returns>
    public int Wait() => Wait(descriptor, ref events[0], MostEvents, Timeout.Infinite) is var count
        && count < 0 && Marshal.GetLastPInvokeError() == Interrupted ? 0 : Checked(count);

    public (uint Flags, long Id) EventAt(int index)
    {
        var bytes = events.AsSpan(index * EventSize);
        return (MemoryMarshal.Read<uint>(bytes), MemoryMarshal.Read<long>(bytes[IdOffset..]));
    }

    private static int Checked(int result) => result >= 0 ? result : throw new SocketException();

    [DllImport("libc", EntryPoint = "epoll_create1", SetLastError = true)]
    private static extern int Create(int flags);

    [DllImport("libc", EntryPoint = "epoll_ctl", SetLastError = true)]
    private static extern int Control(int epoll, int operation, int socket, ref byte wanted);

    [DllImport("libc", EntryPoint = "epoll_wait", SetLastError = true)]
    private static extern int Wait(int epoll, ref byte events, int most, int timeout);

    [DllImport("libc", EntryPoint = "connect", SetLastError = true)]
    private static extern int Connect(int socket, ref byte address, int size);
}
