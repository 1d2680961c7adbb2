using System.Net;
using System.Net.Sockets;
using System.Text;
using BotArmy;
using BotArmy.Plugins;

namespace LineProtocol;

/// <summary>Sends a line over TCP, and puts the line that comes back into the context as Reply.</summary>
internal sealed class LineNode(string? name, DnsEndPoint server, Template line, string expect) : Leaf("Line", name)
{
    // One node serves every bot, so a bot's connections are kept with the bot, which closes them when it ends.
    private static readonly BotLocal<IdleConnections> Idle = new(_ => []);

    // The engine times and counts the leaf as this kind of step.
    public override BotStepKind? StepKind => BotStepKind.Request;

    protected override string DefaultName => line.Text;

    public override async ValueTask<Outcome> RunAsync(IChannel channel)
    {
        var bytes = Encoding.UTF8.GetBytes(line.Expand(channel.Bot, value => value.ReplaceLineEndings(" ")) + "\n");
        Idle.Of(channel.Bot).Remove(server, out var connection);
        try
        {
            connection ??= await ConnectAsync(channel);

            // The token ends the I/O at a New-BtTimeout, and when the grace period of a stop runs out.
            await channel.AwaitIOAsync(connection.BaseStream.WriteAsync(bytes, channel.Token));
            var reply = await channel.AwaitIOAsync(connection.ReadLineAsync(channel.Token))
                ?? throw new EndOfStreamException("The server closed the connection");

            // Only a connection that has given its reply is used again.
            connection = Idle.Of(channel.Bot).TryAdd(server, connection) ? null : connection;
            channel.Bot.Context["Reply"] = reply;

            // Equal causes are counted together, so a cause leaves out what differs from bot to bot.
            return reply.StartsWith(expect, StringComparison.Ordinal)
                ? Outcome.Succeed
                : Outcome.Fail($"The reply does not start with '{expect}'");
        }
        catch (Exception fault) when (fault is SocketException or IOException)
        {
            return Outcome.Fail(fault.GetBaseException().Message);
        }
        finally
        {
            connection?.Dispose();
        }
    }

    private async Task<StreamReader> ConnectAsync(IChannel channel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        var started = channel.Now;
        try
        {
            await channel.AwaitIOAsync(socket.ConnectAsync(server, channel.Token));
            channel.Meter.Record("Line connect", BotStepKind.Connect, Outcome.Succeed, channel.Now - started);
            return new StreamReader(new NetworkStream(socket, ownsSocket: true));
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed class IdleConnections : Dictionary<DnsEndPoint, StreamReader>, IDisposable
    {
        public void Dispose() => Values.ToList().ForEach(connection => connection.Dispose());
    }
}
