using BotArmy.Engine.Armies;

namespace BotArmy.Reporting.Live;

/// <summary>
/// The dashboards of this session. One outlives its army, until newer ones push it out or need its port.
/// </summary>
public static class Dashboards
{
    public const int MostEnded = 5;

    private static readonly List<(BotArmyHandle Army, DashboardServer Server)> Open = [];

    // A script often ends with its army, a moment before the open page would have asked for the result.
    static Dashboards() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Close(open => open);

    /// <summary>Takes the port, and only then starts or finds the army, and gives its handle the address.</summary>
    /// <param name="port">0 for any that is free.</param>
    public static BotArmyHandle Serve(int port, Func<BotArmyHandle> army)
    {
        Close(open => open.Where(server => server.HasEnded && server.Address.Port == port));
        Close(open => open.Where(server => server.HasEnded).SkipLast(MostEnded));
        var server = DashboardServer.Listen(port);
        try
        {
            var handle = army();
            server.Serve(handle.Army);
            lock (Open)
            {
                Open.Add((handle, server));
                handle.Army.DashboardUri = server.Address;
            }

            return handle;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    private static void Close(Func<IEnumerable<DashboardServer>, IEnumerable<DashboardServer>> choose)
    {
        lock (Open)
        {
            var chosen = choose(Open.Select(open => open.Server)).ToHashSet();
            foreach (var (army, server) in Open.Where(open => chosen.Contains(open.Server)))
            {
                server.Dispose();
                army.Army.DashboardUri = army.DashboardUri == server.Address ? null : army.DashboardUri;
            }

            Open.RemoveAll(open => chosen.Contains(open.Server));
        }
    }
}
