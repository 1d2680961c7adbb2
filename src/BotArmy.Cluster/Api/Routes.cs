using BotArmy.Cluster.Parts;
using BotArmy.Cluster.Storage;
using static BotArmy.Cluster.Api.TokenAuthentication;

namespace BotArmy.Cluster.Api;

/// <summary>All of a server's routes.</summary>
internal static class Routes
{
    /// <param name="store">Null with Redis.</param>
    /// <param name="started">Gives null while the server is not in its cluster.</param>
    public static void Map(WebApplication web, ServerOptions options, StoreAddress? store, Func<HostedArmies?> started)
    {
        var authentication = new TokenAuthentication(options);
        web.UseRouting().Use(authentication.AdmitAsync);
        web.MapGet("/health", context => Hosted().Services.Store.Fault is { } fault
            ? throw new BotArmyException(ErrorId.ClusterUnreachable, $"{fault}.")
            : context.ReplyAsync(new { Status = "ok" })).WithMetadata(Access.Anyone);

        var api = web.MapGroup("/api/v1");
        api.MapGet("servers", context =>
        {
            var servers = Hosted().Services.Servers.Active.Select(server => server.Address).ToList();
            return context.ReplyAsync(
                new { WireFormat.Version, Coordinator = servers.FirstOrDefault(), Servers = servers });
        });
        api.MapMethods(StoreAddress.Route, [HttpMethods.Get, HttpMethods.Put], context => context.ReplyAsync(
            store ?? throw new BotArmyException(
                ErrorId.InvalidOperation,
                "That cluster keeps its membership in Redis. Give --redis in place of --join.")));
        new ArmyRoutes(Hosted).Map(api.MapGroup("armies"));
        new LegacyRoutes(Hosted, options.Trees, authentication).Map(web.MapGroup("").WithMetadata(Access.Legacy));
        new DashboardPages(Hosted, options.Key).Map(web.MapGroup("").WithMetadata(Access.Dashboard));

        HostedArmies Hosted() =>
            started() ?? throw new BotArmyException(ErrorId.ClusterUnreachable, "The server is still starting.");
    }
}
