using System.Runtime.CompilerServices;
using BotArmy.Cluster.Parts;
using BotArmy.Reporting.Live;

namespace BotArmy.Cluster.Api;

/// <summary>Serves each army's dashboard under /dashboard, and leads from / to that of the latest.</summary>
internal sealed class DashboardPages(Func<HostedArmies> hosted, ClusterKey key)
{
    // The token has been checked, and a server goes by any name. The dashboard's own guard still minds the origin.
    private const string AnyHost = "botarmy";

    private readonly ConditionalWeakTable<HostedArmy, DashboardRoutes> dashboards = [];

    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/", async context =>
        {
            var latest = (await ArmyView.AllAsync(hosted())).LastOrDefault().View
                ?? throw new BotArmyException(
                    ErrorId.NotFound, "No army has been started yet, so there is no dashboard.");
            context.Response.Redirect($"/dashboard/{latest.Army.Id}/?token={key.DashboardToken}");
        });
        pages.Map("/dashboard/{id:guid}/{route?}", AnswerAsync);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var army = await ArmyView.FindAsync(hosted(), ArmyRoutes.IdIn(context));
        var routes = dashboards.GetValue(
            army.Army, _ =>
                new DashboardRoutes(army, new DashboardGuard(key.DashboardToken, AnyHost), TimeProvider.System));
        var isOwnPage = request.Headers.Origin is not [{ } origin] || origin == $"{request.Scheme}://{request.Host}";
        var reply = await routes.AnswerAsync(new DashboardRequest(
            request.Method,
            request.RouteValues["route"] as string ?? "",
            name => name == "token" ? key.DashboardToken : request.Query[name],
            name => name switch
            {
                "Host" => AnyHost,
                "Origin" when isOwnPage => null,
                _ => request.Headers[name],
            }));
        context.Response.StatusCode = reply.Status;
        foreach (var (name, value) in DashboardReply.Headers)
        {
            context.Response.Headers[name] = value;
        }

        await context.SendAsync(reply.ContentType, reply.Body);
    }
}
