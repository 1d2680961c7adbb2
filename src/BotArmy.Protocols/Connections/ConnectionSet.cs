using BotArmy.Protocols.Receiving;

namespace BotArmy.Protocols.Connections;

/// <summary>
/// A bot's sockets and event streams, by name. Use it on the bot's turn. They close when the bot ends.
/// </summary>
public sealed class ConnectionSet(IBot bot) : IAsyncDisposable
{
    private static readonly BotLocal<ConnectionSet> Local = new(static bot => new ConnectionSet(bot));

    private readonly List<LiveConnection> all = new(1);

    public static ConnectionSet Of(IBot bot) => Local.Of(bot);

    /// <summary>Whether a name is the wanted one. If none is wanted, any will do.</summary>
    public static bool Names(string? wanted, string name) =>
        wanted?.Equals(name, StringComparison.OrdinalIgnoreCase) != false;

    public LiveConnection? Find(string name)
    {
        foreach (var connection in all)
        {
            if (Names(name, connection.Name))
            {
                return connection;
            }
        }

        return null;
    }

    /// <summary>The name that a leaf means: its -Socket, or else its own -Name if a connection has that too.</summary>
    public string? NameFor(Leaf leaf, string? socket) => socket ?? (leaf.GivenName is { } own ? Find(own)?.Name : null);

    /// <summary>The connection of that name, or with no name all of them.</summary>
    public IEnumerable<LiveConnection> Select(string? name) => all.Where(connection => Names(name, connection.Name));

    /// <summary>The connection of that name, or with no name the only one of its kind that is in use.</summary>
    public LiveConnection? Single<T>(string? name)
        where T : ConnectNode
    {
        LiveConnection? found = null;
        foreach (var connection in all)
        {
            if (connection.Node is T && Names(name, connection.Name))
            {
                found = found is not { IsOver: false } ? connection
                    : connection.IsOver ? found
                    : throw new BotArmyException(
                        ErrorId.InvalidArgument,
                        $"The bot has several sockets open, such as '{found.Name}' and '{connection.Name}'. "
                        + "Give each a -Name, and choose one with -Socket.");
            }
        }

        return found;
    }

    /// <summary>Adds a connection in place of an earlier one of its name, whose unread messages go with it.</summary>
    public void Replace(LiveConnection connection)
    {
        if (Find(connection.Name) is { } earlier)
        {
            all.Remove(earlier);
            Inbox.Find(bot)?.Forget(earlier.Name);
        }

        all.Add(connection);
    }

    public async ValueTask DisposeAsync()
    {
        var token = bot.Main?.Token ?? CancellationToken.None;
        await Task.WhenAll(all.Select(connection => connection.CloseAsync(token)));
    }
}
