using System.Runtime.CompilerServices;
using BotArmy.Cluster.Armies;
using BotArmy.Remote.Client;
using BotArmy.Reporting.Live;

namespace BotArmy.Cluster.Api;

/// <summary>Serves each army's dashboard under /dashboard, and leads from / to that of the latest.</summary>
internal sealed class DashboardPages(Func<Node> node, ClusterKey key)
{
    // The doorman has checked the token, and a server goes by any name. The dashboard's own guard still minds the
    // origin.
    private const string AnyHost = "botarmy";

    private readonly ConditionalWeakTable<Campaign, DashboardRoutes> dashboards = [];

    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("/", context =>
        {
            var latest = ArmyView.All(node()).LastOrDefault()
                ?? throw new BotArmyException(
                    ErrorId.NotFound, "No army has been started yet, so there is no dashboard.");
            context.Response.Redirect($"/dashboard/{latest.Army.Id}/?token={key.DashboardToken}");
            return Task.CompletedTask;
        });
        pages.Map("/dashboard/{id:guid}/{route?}", AnswerAsync);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, army) = (context.Request, ArmyRoutes.Find(node(), context));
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
