using System.Net;
using System.Net.Sockets;
using BotArmy.Protocols.Sockets;

namespace BotArmy.Protocols.Tests.Sockets;

public sealed class SocketStreamTests : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public SocketStreamTests() => listener.Start();

    public static TheoryData<bool> Portable => [false, true];

    [Theory, MemberData(nameof(Portable))]
    public async Task Bytes_go_both_ways_at_once_whatever_their_pieces(bool portable)
    {
        List<Task> echoes = [];
        for (var seed = 0; seed < 8; seed++)
        {
            var (stream, peer) = await OpenAsync(portable);
            echoes.Add(EchoAsync(stream, peer, seed));
        }

        await Task.WhenAll(echoes);
    }

    [Theory, MemberData(nameof(Portable))]
    public async Task An_end_that_comes_with_the_last_bytes_is_seen(bool portable)
    {
        var (stream, peer) = await OpenAsync(portable);
        using (stream)
        {
            peer.Send("bye"u8);
            peer.Dispose();
            await Task.Delay(50);

            var buffer = new byte[10];
            Assert.Equal((3, 0), (await ReadAsync(stream, buffer), await ReadAsync(stream, buffer)));
        }
    }

    [Theory, MemberData(nameof(Portable))]
    public async Task A_waiting_read_ends_when_it_is_cancelled_or_the_stream_is_aborted(bool portable)
    {
        var (first, firstPeer) = await OpenAsync(portable);
        var (second, secondPeer) = await OpenAsync(portable);
        using var source = new CancellationTokenSource();
        var cancelled = first.ReadAsync(new byte[1], source.Token).AsTask();
        var aborted = ReadAsync(second, new byte[1]);

        await source.CancelAsync();
        second.Abort();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled.WaitAsync(TimeSpan.FromMinutes(1)));
        await Assert.ThrowsAsync<IOException>(() => aborted);
        Array.ForEach<IDisposable>([first, firstPeer, secondPeer], each => each.Dispose());
    }

    [Theory, MemberData(nameof(Portable))]
    public async Task A_closed_port_refuses(bool portable)
    {
        var closed = (IPEndPoint)listener.LocalEndpoint;
        listener.Stop();
        using var stream = NewStream(portable);

        var fault = await Assert.ThrowsAsync<SocketException>(async () => await stream.ConnectAsync(closed, default));

        Assert.Equal(SocketError.ConnectionRefused, fault.SocketErrorCode);
    }

    public void Dispose() => listener.Dispose();

    private static Task<int> ReadAsync(Stream stream, byte[] buffer) =>
        stream.ReadAsync(buffer).AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    private static SocketStream NewStream(bool portable) =>
        new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) is var socket && portable
            ? new PortableSocketStream(socket)
            : SocketStream.Over(socket);

    private async Task<(SocketStream, Socket)> OpenAsync(bool portable)
    {
        var stream = NewStream(portable);
        await stream.ConnectAsync((IPEndPoint)listener.LocalEndpoint, default);
        return (stream, await listener.AcceptSocketAsync());
    }

    private static async Task EchoAsync(SocketStream stream, Socket peer, int seed)
    {
        using var closing = stream;
        using var echo = new NetworkStream(peer, ownsSocket: true);
        _ = echo.CopyToAsync(echo);
        var random = new Random(seed);
        var sent = new byte[6 << 20];
        random.NextBytes(sent);
        var received = new byte[sent.Length];

        var writing = stream.WriteAsync(sent).AsTask();
        for (var done = 0; done < sent.Length;)
        {
            var piece = received.AsMemory(done, Math.Min(sent.Length - done, random.Next(50_000)));
            var count = await stream.ReadAsync(piece).AsTask().WaitAsync(TimeSpan.FromMinutes(1));
            Assert.True(count > 0 || piece.IsEmpty);
            done += count;
        }

        await writing;
        Assert.True(sent.AsSpan().SequenceEqual(received));
    }
}
