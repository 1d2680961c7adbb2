using System.Collections.Concurrent;
using BotArmy.Cluster.Armies;
using BotArmy.Engine.Load;
using BotArmy.Engine.Results;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;

namespace BotArmy.Cluster.Api;

/// <summary>The routes under /api/v1/armies, which the module uses.</summary>
internal sealed class ArmyRoutes(Func<Node> node)
{
    /// <summary>A console may die in the middle of an update, and no one would know.</summary>
    private static readonly TimeSpan LongestConsoleLease = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<(string, Guid), RemoteCall.Lease> leases = new();

    public static Guid IdIn(HttpContext context) => Guid.Parse((string)context.Request.RouteValues["id"]!);

    public static ArmyView Find(Node node, HttpContext context) =>
        new(node, node.Journal.Find(IdIn(context)) ?? throw Campaign.Unknown());

    public void Map(RouteGroupBuilder armies)
    {
        armies.MapGet("", context => context.ReplyAsync(ArmyView.All(node()).Select(army => army.News())));
        var one = armies.MapGroup("{id:guid}");
        one.MapPut("", StartAsync);
        one.MapGet("", context => context.ReplyAsync(Find(context).News(LinesSeen(context))));
        one.MapGet("result", async context => await context.ReplyAsync((await Find(context).GetResultAsync()).Record));
        one.MapGet("plan", context => context.SendAsync("application/json", Find(context).Army.Request.Plan));
        one.MapGet("shared", context => context.ReplyAsync(Find(context).Army.Store.Contents));
        one.MapGet(
            "positions", async context => await context.ReplyAsync((await Find(context).PositionsAsync()).ToArray()));
        one.MapGet("log", async context =>
            await context.SendAsync("text/plain; charset=utf-8", await Find(context).LogsAsync()));
        one.MapPost("bots", async context =>
            await context.ReplyAsync(await Find(context).BotsAsync(await context.ReadOptionalAsync<long[]>())));
        one.MapPost("calls", CallAsync);
        one.MapPut("count", SetCountAsync);
        one.MapPut("stop", StopAsync);
    }

    private static long LinesSeen(HttpContext context) =>
        long.TryParse(context.Request.Query["after"], CultureInfo.InvariantCulture, out var count) ? count : 0;

    private ArmyView Find(HttpContext context) => Find(node(), context);

    /// <summary>The caller chooses the id, so that asking again, at any server, starts no second army.</summary>
    private async Task StartAsync(HttpContext context)
    {
        var request = await context.ReadAsync<ArmyRequest>();
        await context.ReplyAsync((await ArmyView.StartAsync(node(), IdIn(context), request, isLegacy: false)).News());
    }

    private async Task SetCountAsync(HttpContext context)
    {
        var (army, count) = (Find(context), await context.ReadAsync<int?>());
        await army.SetCountAsync(count is >= 0 and <= LoadPlan.MostBots
            ? count.Value
            : throw new BotArmyException(ErrorId.InvalidArgument, $"Give a count from 0 to {LoadPlan.MostBots}."));
        await context.ReplyAsync(army.News());
    }

    private async Task StopAsync(HttpContext context)
    {
        var (army, grace) = (Find(context), await context.ReadOptionalAsync<TimeSpan?>());
        await army.StopAsync(grace < TimeSpan.Zero || grace > Durations.Longest
            ? throw new BotArmyException(ErrorId.InvalidDuration, $"{grace} is no grace period.")
            : grace);
        await context.ReplyAsync(army.News());
    }

    private async Task CallAsync(HttpContext context)
    {
        var (army, call) = (Find(context).Army, await context.ReadAsync<RemoteCall>());
        var answer = await army.CallAsync(call, context.RequestAborted);
        if (call is RemoteCall.Lease lease)
        {
            _ = ExpireAsync(army, leases[(lease.Key, lease.Owner)] = lease);
        }

        await context.ReplyAsync(answer);
    }

    /// <summary>
    /// To release a lease that has ended does nothing, so only a later one of the same owner must be spared.
    /// </summary>
    private async Task ExpireAsync(Campaign army, RemoteCall.Lease lease)
    {
        await Task.Delay(LongestConsoleLease);
        if (ReferenceEquals(leases.GetValueOrDefault((lease.Key, lease.Owner)), lease)
            && leases.TryRemove((lease.Key, lease.Owner), out _))
        {
            await army.CallAsync(new RemoteCall.Release(lease.Key, lease.Owner));
        }
    }
}
