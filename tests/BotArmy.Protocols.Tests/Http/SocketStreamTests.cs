using System.Net.Sockets;
using BotArmy.Protocols.Http.Transports;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Http;

public sealed class SocketStreamTests
{
    [Fact]
    public async Task An_idle_stream_keeps_no_buffer_alive()
    {
        using var server = new RawServer(RawServer.Ok);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(server.Uri.Host, server.Uri.Port);
        using var stream = new SocketStream(socket);

        var buffer = await ExchangeAsync(stream);

        // The thread that finished the read may hold the buffer for a moment longer.
        for (var tries = 0; buffer.IsAlive && tries < 100; tries++)
        {
            await Task.Delay(20);
            GC.Collect();
        }

        Assert.False(buffer.IsAlive);
    }

    private static async Task<WeakReference> ExchangeAsync(SocketStream stream)
    {
        var buffer = "GET / HTTP/1.1\r\n\r\n"u8.ToArray();
        await stream.WriteAsync(buffer.AsMemory());
        Assert.NotEqual(0, await stream.ReadAsync(buffer.AsMemory()));
        return new WeakReference(buffer);
    }
}
