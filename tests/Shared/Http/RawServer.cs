using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace BotArmy.Tests;

/// <summary>A loopback server that writes whatever bytes a test gives it, well-formed or not.</summary>
internal sealed class RawServer : IDisposable
{
    public const string Ok = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<Socket> sockets = new();

    /// <param name="answer">Is called for each request, with the socket and the request's head.</param>
    public RawServer(Func<Socket, string, Task> answer)
    {
        listener.Start();
        Uri = new Uri($"http://{listener.LocalEndpoint}");
        _ = AcceptAsync(answer);
    }

    public RawServer(string response)
        : this((socket, _) => WriteAsync(socket, response))
    {
    }

    public Uri Uri { get; }

    public ConcurrentQueue<string> Requests { get; } = new();

    public int Connections => sockets.Count;

    public static async Task WriteAsync(Socket socket, string text) =>
        await socket.SendAsync(Encoding.Latin1.GetBytes(text));

    /// <summary>Writes the text and then closes the connection.</summary>
    public static RawServer Closing(string response) => new(async (socket, _) =>
    {
        await WriteAsync(socket, response);
        socket.Shutdown(SocketShutdown.Both);
    });

    /// <summary>Writes the start, and then the same piece until the client hangs up.</summary>
    public static RawServer Endless(string start, string piece, int pause = 0) => new(async (socket, _) =>
    {
        for (var text = start; ; text = piece)
        {
            await WriteAsync(socket, text);
            await Task.Delay(pause);
        }
    });

    public void HangUp()
    {
        foreach (var socket in sockets)
        {
            socket.Dispose();
        }
    }

    public void Dispose()
    {
        listener.Dispose();
        HangUp();
    }

    private async Task AcceptAsync(Func<Socket, string, Task> answer)
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync();
            socket.NoDelay = true;
            sockets.Enqueue(socket);
            _ = Task.Run(() => ServeAsync(socket, answer));
        }
    }

    private async Task ServeAsync(Socket socket, Func<Socket, string, Task> answer)
    {
        using var reader = new StreamReader(new NetworkStream(socket), Encoding.Latin1);
        for (var head = ""; await reader.ReadLineAsync() is { } line; head = line == "" ? "" : $"{head}{line}\n")
        {
            if (line == "")
            {
                Requests.Enqueue(head);
                await answer(socket, head);
            }
        }
    }
}
