using BotArmy.Engine.Armies;

namespace BotArmy.Reporting.Live;

/// <summary>
/// The dashboards of this session. One outlives its army, until newer ones push it out or need its port.
/// </summary>
public static class Dashboards
{
    public const int MostEnded = 5;

    private static readonly List<(Army Army, DashboardServer Server)> Open = [];

    // A script often ends with its army, a moment before the open page would have asked for the result.
    static Dashboards() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Close(Open);

    /// <summary>Takes the port, and only then starts or finds the army, and gives its handle the address.</summary>
    /// <param name="port">0 for any that is free.</param>
    public static BotArmyHandle Serve(int port, Func<BotArmyHandle> army)
    {
        var ended = Open.Where(open => open.Army.State == BotArmyState.Completed);
        Close(ended.Where(open => open.Server.Address.Port == port));
        Close(ended.SkipLast(MostEnded));
        var server = DashboardServer.Listen(port);
        try
        {
            var handle = army();
            server.Serve(handle.Army);
            lock (Open)
            {
                Open.Add((handle.Army, server));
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

    /// <param name="chosen">A query over the open dashboards, which is run only here, under their lock.</param>
    private static void Close(IEnumerable<(Army Army, DashboardServer Server)> chosen)
    {
        lock (Open)
        {
            foreach (var (army, server) in chosen.ToList())
            {
                server.Dispose();
                army.DashboardUri = army.DashboardUri == server.Address ? null : army.DashboardUri;
                Open.Remove((army, server));
            }
        }
    }
}
