using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace BotArmy.Tests;

/// <summary>A loopback server of HTTP/2 without TLS, which answers with whatever frames a test gives it.</summary>
internal sealed class FrameServer : IDisposable
{
    private const int PrefaceLength = 24;
    private const byte Data = 0, Headers = 1, Settings = 4, GoAwayType = 7;
    private const byte EndStream = 1, EndHeaders = 4;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private int requests;

    /// <param name="answer">
    /// Gets the number of a request among all, from 1, and its stream. It gives the frames, and whether to close.
    /// </param>
    public FrameServer(Func<int, int, (byte[] Frames, bool Closes)> answer)
    {
        listener.Start();
        Uri = new Uri($"http://{listener.LocalEndpoint}");
        _ = AcceptAsync(answer);
    }

    public Uri Uri { get; }

    public int Requests => requests;

    /// <summary>A 200 with the body "ok".</summary>
    public static byte[] Ok(int stream, char declaredLength = '2') =>
    [
        // In HPACK: the status 200, and then content-length with a value of one character.
        .. Frame(Headers, EndHeaders, stream, [0x88, 0x0f, 0x0d, 1, (byte)declaredLength]),
        .. Frame(Data, EndStream, stream, Encoding.ASCII.GetBytes("ok")),
    ];

    public static byte[] GoAway(int lastStream, byte error = 0) =>
        Frame(GoAwayType, 0, 0, [0, 0, 0, (byte)lastStream, 0, 0, 0, error]);

    public void Dispose() => listener.Dispose();

    private static byte[] Frame(byte type, byte flags, int stream, byte[] payload) =>
        [0, 0, (byte)payload.Length, type, flags, 0, 0, 0, (byte)stream, .. payload];

    private async Task AcceptAsync(Func<int, int, (byte[], bool)> answer)
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync();
            socket.NoDelay = true;
            _ = Task.Run(() => ServeAsync(socket, answer));
        }
    }

    private async Task ServeAsync(Socket socket, Func<int, int, (byte[], bool)> answer)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        await stream.ReadExactlyAsync(new byte[PrefaceLength]);
        await stream.WriteAsync(Frame(Settings, 0, 0, []));
        for (var head = new byte[9]; ;)
        {
            await stream.ReadExactlyAsync(head);
            await stream.ReadExactlyAsync(new byte[BinaryPrimitives.ReadInt32BigEndian(head) >> 8]);
            if (head[3] is Data or Headers && (head[4] & EndStream) != 0)
            {
                var (frames, closes) = answer(Interlocked.Increment(ref requests), head[8]);
                await stream.WriteAsync(frames);
                if (closes)
                {
                    // Reading on keeps the system from turning the close into a reset.
                    socket.Shutdown(SocketShutdown.Send);
                    await stream.CopyToAsync(Stream.Null);
                    return;
                }
            }
        }
    }
}
