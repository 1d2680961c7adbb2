using BotArmy.Cluster.Armies;
using BotArmy.Cluster.Parts;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Reporting.Json;
using Microsoft.AspNetCore.Http.Features;

namespace BotArmy.Cluster.Api;

/// <summary>
/// The routes of bot_army. They concern the latest army; with no token, the latest that they started.
/// </summary>
internal sealed class LegacyRoutes(Func<HostedArmies> hosted, string? trees, TokenAuthentication authentication)
{
    public const int MostBytes = 1 << 20;

    private static readonly JsonSerializerOptions SnakeCase =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public void Map(RouteGroupBuilder routes)
    {
        routes.MapPost("/load_test/start", StartAsync);
        routes.MapDelete("/load_test/stop", StopAsync);
        routes.MapGet("/metrics", MetricsAsync);
        routes.MapGet("/logs", async context => await context.SendAsync(
            "text/plain; charset=utf-8", await LatestAsync(context) is { } army ? await army.LogsAsync() : []));
    }

    private Task<List<(ArmyView View, ArmyUpdate Update)>> VisibleAsync(HttpContext context) =>
        ArmyView.AllAsync(hosted(), army => army.IsLegacy || authentication.HasToken(context.Request));

    private async Task<ArmyView?> LatestAsync(HttpContext context) =>
        (await VisibleAsync(context)).LastOrDefault().View;

    private async Task StartAsync(HttpContext context)
    {
        context.Features.Get<IHttpMaxRequestBodySizeFeature>()!.MaxRequestBodySize = MostBytes;
        using var body = await JsonDocument.ParseAsync(context.Request.Body, default, context.RequestAborted);
        var start = LegacyStart.Read(new JsonField(body.RootElement), new TreeFolder(trees));

        // The list of armies has the last word. This spares the running test a script that builds a tree for nothing.
        if ((await hosted().ListAsync()).Any(army => !army.IsOver))
        {
            throw ArmyListGrain.Busy();
        }

        var request =
            await Task.Factory.StartNew(start.Pack, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var started = await ArmyView.StartAsync(hosted(), Guid.NewGuid(), request, isLegacy: true);
        await context.ReplyAsync(new { Status = "started", started.Army.Id });
    }

    private async Task StopAsync(HttpContext context)
    {
        var visible = await VisibleAsync(context);
        await Task.WhenAll(visible.Where(army => army.Update.State != BotArmyState.Completed).Select(async army =>
        {
            await army.View.StopAsync();
            await army.View.WhenPastAsync(Stage.Closing);
        }));
        await context.ReplyAsync(new { Status = "stopped" });
    }

    private async Task MetricsAsync(HttpContext context)
    {
        var army = await LatestAsync(context);
        var totals = army is null ? new Measurements() : (await army.GetResultAsync()).Record.Totals;
        var actions = totals.Steps
            .Where(step => step.Key.Phase == Phase.Load)
            .Where(step => step.Key.Kind is BotStepKind.Action or BotStepKind.Request or BotStepKind.Message)
            .GroupBy(step => step.Key.Name)
            .ToDictionary(
                named => named.Key,

                // An action and the request that it makes may share a name. They are one event.
                named =>
                    StepStats.Sum(named.GroupBy(step => step.Key.Kind, step => step.Value).MinBy(kind => kind.Key)!));
        var metrics = new
        {
            BotCount = army is null ? 0 : (await army.UpdateAsync()).BotCount,
            TotalErrorCount = actions.Values.Sum(tally => tally.Failed + tally.Errors),
            Actions = actions.ToDictionary(action => action.Key, action => new
            {
                Runs = action.Value.Count,
                AvgDuration = action.Value.Durations.Mean.TotalMilliseconds,
                SuccessCount = action.Value.Count - action.Value.Failed - action.Value.Errors,
                ErrorCount = action.Value.Failed + action.Value.Errors,
            }),
        };
        await context.SendAsync("application/json", JsonSerializer.SerializeToUtf8Bytes(metrics, SnakeCase));
    }
}
