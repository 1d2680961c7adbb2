using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using BotArmy.Engine.Solo;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Protocols.ServerEvents;
using BotArmy.Protocols.Tests.Http;
using BotArmy.Protocols.WebSockets;
using BotArmy.Tests;

namespace BotArmy.Protocols.Tests.Connections;

/// <summary>The server reads and writes a byte for each character.</summary>
public sealed class HandshakeTests
{
    private const string Cookies = "utf8=Jos\u00c3\u00a9; latin=Jos\u00e9";

    private static readonly string SetCookies = string.Concat(
        Cookies.Split("; ").Select(cookie => $"Set-Cookie: {cookie}\r\n"));

    [Theory]
    [InlineData(true, "Kovač"), InlineData(true, "Ann"), InlineData(false, "Kovač")]
    public async Task Headers_and_cookies_are_as_in_a_request(bool isSocket, string user)
    {
        using var server = new RawServer(AnswerAsync);
        var headers = new Hashtable { ["X-User"] = user, ["Host"] = "shop.test" };
        var settings = new ConnectionSettings(new RequestSettings("/") { Headers = headers });
        BtNode Connect(string name) =>
            isSocket ? new WebSocketNode(name, settings) : new EventStreamNode(name, settings);
        var tree = TestRunner.Sequence(
            Connect("First"),
            Connect("Second"),
            new RequestNode(null, new("/") { Headers = headers }),
            new RequestNode(null, new("/")));

        var result = await new SoloRun(TestBot.NewRun(tree, new() { BaseUri = server.Uri })).RunAsync(default);

        var heads = server.Requests.ToArray();
        Assert.True(result.Succeeded, result.Trace[^1].Message);
        Assert.Contains($"X-User: {Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(user))}\n", heads[0]);
        Assert.All(heads[1..3], head => Assert.Contains($"Cookie: {Cookies}\n", head));
        Assert.DoesNotContain("Cookie", heads[3]);
    }

    [SuppressMessage("Security", "CA5350", Justification = "RFC 6455 asks for SHA-1.")]
    private static async Task AnswerAsync(Socket socket, string head)
    {
        if (head.Split("Sec-WebSocket-Key: ") is not [_, var rest])
        {
            await RawServer.WriteAsync(
                socket, $"HTTP/1.1 200 OK\r\n{SetCookies}Content-Type: text/event-stream\r\nContent-Length: 0\r\n\r\n");
            return;
        }

        var proof = SHA1.HashData(
            Encoding.ASCII.GetBytes(rest.Split('\n')[0] + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"));
        await RawServer.WriteAsync(
            socket,
            $"HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n{SetCookies}"
            + $"Sec-WebSocket-Accept: {Convert.ToBase64String(proof)}\r\n\r\n");

        // The only frame that comes is Close, which is answered in kind.
        await socket.ReceiveAsync(new byte[64]);
        await RawServer.WriteAsync(socket, "\u0088\0");
    }
}
