using BotArmy.Cluster.Membership;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Api;

/// <summary>All of a server's routes.</summary>
internal static class Routes
{
    /// <param name="started">Gives null until the server is in its cluster.</param>
    public static void Map(WebApplication web, ServerOptions options, PeerTable? table, Func<Node?> started)
    {
        var doorman = new Doorman(options);
        web.UseRouting().Use(doorman.AdmitAsync);
        web.MapGet("/health", context =>
        {
            Node();
            return context.ReplyAsync(new { Status = "ok" });
        }).WithMetadata(Doorman.Access.Anyone);

        var api = web.MapGroup("/api/v1");
        api.MapGet("servers", context => context.ReplyAsync(new
        {
            WireFormat.Version,
            Coordinator = Node().Coordinator?.Address,
            Servers = Node().Journal.Servers.Select(server => server.Address),
        }));
        api.MapGet(PeerTable.Route, context => context.ReplyAsync(Table().Roll));
        api.MapPut(
            PeerTable.Route, async context => await context.ReplyAsync(Table().Learn(await context.ReadAsync<Roll>())));
        new ArmyRoutes(Node).Map(api.MapGroup("armies"));
        new LegacyRoutes(Node, options.Trees, doorman).Map(web.MapGroup("").WithMetadata(Doorman.Access.Legacy));
        new DashboardPages(Node, options.Key).Map(web.MapGroup("").WithMetadata(Doorman.Access.Dashboard));

        Node Node() =>
            started() ?? throw new BotArmyException(ErrorId.ClusterUnreachable, "The server is still starting.");

        PeerTable Table() => table ?? throw new BotArmyException(
            ErrorId.InvalidOperation, "That cluster keeps its membership in Redis. Give --redis in place of --join.");
    }
}
