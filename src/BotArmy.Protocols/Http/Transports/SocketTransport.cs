using System.Runtime.CompilerServices;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Pooling;

namespace BotArmy.Protocols.Http.Transports;

/// <summary>
/// The lean transport: HTTP/1.1 straight over sockets. It is no more than a list of idle connections.
/// </summary>
internal sealed class SocketTransport(Connector connector, ITransportOptions options) : ITransport
{
    public const int MostIdleOfBot = 16;
    public const int MostIdleOfRun = 10_000;

    // The most recently used comes last. It is also the lock.
    private readonly List<Connection> idle = new(1);
    private bool disposed;

    [AsyncMethodBuilder(typeof(PooledTaskBuilder<>))]
    public async ValueTask<(ResponseHead Head, byte[] Body)> SendAsync(
        OutgoingRequest outgoing, SendOptions sending, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var origin = outgoing.Request.Origin;
        var connection = Take(origin)
            ?? await Connection.OpenAsync(origin, connector, sending.Blocks, sending.Details, token);
        while (true)
        {
            var abort = token.UnsafeRegister(static connection => ((Connection)connection!).Abort(), connection);
            var reusable = false;
            try
            {
                var response = await connection.ExchangeAsync(outgoing, sending, options.MaximumBodySize);

                // An abort may look like the close that ends a body of no declared length.
                token.ThrowIfCancellationRequested();
                reusable = connection.IsReusable;
                return response;
            }
            catch (IOException) when (connection.WasClosing && Request.IsSafe(outgoing.Request.Method))
            {
                token.ThrowIfCancellationRequested();
            }
            finally
            {
                if (!abort.Unregister() || !reusable || !TryKeep(connection))
                {
                    connection.Dispose();
                }
            }

            // A new connection gets no further try. By now this may be a thread that must never block.
            sending.Transcript?.HasBegun = false;
            connection = await Connection.OpenAsync(origin, connector, blocks: false, sending.Details, token);
        }
    }

    /// <summary>Has so many connections open and idle.</summary>
    public async Task OpenAsync(Origin origin, int count, Clock clock, CancellationToken token)
    {
        var open = new List<Connection>();
        try
        {
            while (open.Count < count)
            {
                open.Add(Take(origin) ?? await Connection.OpenAsync(origin, connector, false, new(clock), token));
            }
        }
        finally
        {
            open.FindAll(connection => !TryKeep(connection)).ForEach(connection => connection.Dispose());
        }
    }

    public void Dispose()
    {
        lock (idle)
        {
            disposed = true;
            idle.ForEach(connection => connection.Dispose());
            idle.Clear();
        }
    }

    private Connection? Take(Origin origin)
    {
        while (Remove(origin) is { } connection)
        {
            if (!connection.IsStale())
            {
                return connection;
            }

            connection.Dispose();
        }

        return null;
    }

    private Connection? Remove(Origin origin)
    {
        lock (idle)
        {
            for (var index = idle.Count - 1; index >= 0; index--)
            {
                if (idle[index] is var connection && connection.Origin == origin)
                {
                    idle.RemoveAt(index);
                    return connection;
                }
            }

            return null;
        }
    }

    private bool TryKeep(Connection connection)
    {
        lock (idle)
        {
            if (disposed)
            {
                return false;
            }

            if (idle.Count >= (options.ShareConnections ? MostIdleOfRun : MostIdleOfBot))
            {
                idle[0].Dispose();
                idle.RemoveAt(0);
            }

            idle.Add(connection);
            return true;
        }
    }
}
