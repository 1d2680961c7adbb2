using System.Collections.Concurrent;
using BotArmy.Cluster.Parts;
using BotArmy.Engine.Load;
using BotArmy.Engine.Results;

namespace BotArmy.Cluster.Api;

/// <summary>The routes under /api/v1/armies, which the module uses.</summary>
internal sealed class ArmyRoutes(Func<HostedArmies> hosted)
{
    /// <summary>A console may die in the middle of an update, and no one would know.</summary>
    private static readonly TimeSpan LongestConsoleLease = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<(string, Guid), RemoteCall.Lease> leases = new();

    public static Guid IdIn(HttpContext context) => Guid.Parse((string)context.Request.RouteValues["id"]!);

    public void Map(RouteGroupBuilder armies)
    {
        armies.MapGet("", async context =>
            await context.ReplyAsync((await ArmyView.AllAsync(hosted())).Select(army => army.Update)));
        var one = armies.MapGroup("{id:guid}");
        one.MapPut("", StartAsync);
        one.MapGet("", Reply((army, context) =>
            army.UpdateAsync(LinesSeen(context), context.Request.Query.ContainsKey("renew"))));
        one.MapGet("result", Reply(async (army, _) => (await army.GetResultAsync()).Record));
        one.MapGet("plan", async context =>
            await context.SendAsync("application/json", (await FindAsync(context)).Army.Request.Plan));
        one.MapGet("shared", Reply((army, _) => army.SharedAsync()));
        one.MapGet("positions", Reply(async (army, _) => (await army.PositionsAsync()).ToArray()));
        one.MapGet("log", async context =>
            await context.SendAsync("text/plain; charset=utf-8", await (await FindAsync(context)).LogsAsync()));
        one.MapPost("bots", Reply(async (army, context) =>
            await army.BotsAsync(await context.ReadOptionalAsync<long[]>())));
        one.MapPost("calls", Reply(CallAsync));
        one.MapPut("count", Reply(SetCountAsync));
        one.MapPut("stop", Reply(StopAsync));
    }

    private static long LinesSeen(HttpContext context) =>
        long.TryParse(context.Request.Query["after"], CultureInfo.InvariantCulture, out var count) ? count : 0;

    private static async Task<ArmyUpdate> SetCountAsync(ArmyView army, HttpContext context)
    {
        await army.SetCountAsync(await context.ReadAsync<int?>() is >= 0 and <= LoadPlan.MostBots and { } count
            ? count
            : throw new BotArmyException(ErrorId.InvalidArgument, $"Give a count from 0 to {LoadPlan.MostBots}."));
        return await army.UpdateAsync();
    }

    private static async Task<ArmyUpdate> StopAsync(ArmyView army, HttpContext context)
    {
        var grace = await context.ReadOptionalAsync<TimeSpan?>();
        await army.StopAsync(grace < TimeSpan.Zero || grace > Durations.Longest
            ? throw new BotArmyException(ErrorId.InvalidDuration, $"{grace} is no grace period.")
            : grace);
        return await army.UpdateAsync();
    }

    private Task<ArmyView> FindAsync(HttpContext context) => ArmyView.FindAsync(hosted(), IdIn(context));

    private RequestDelegate Reply<T>(Func<ArmyView, HttpContext, Task<T>> answer) =>
        async context => await context.ReplyAsync(await answer(await FindAsync(context), context));

    /// <summary>The caller chooses the id, so that asking again, at any server, starts no second army.</summary>
    private async Task StartAsync(HttpContext context)
    {
        var request = await context.ReadAsync<ArmyRequest>();
        var army = await ArmyView.StartAsync(hosted(), IdIn(context), request, isLegacy: false);
        await context.ReplyAsync(await army.UpdateAsync());
    }

    private async Task<CallResult> CallAsync(ArmyView army, HttpContext context)
    {
        var call = await context.ReadAsync<RemoteCall>();
        var answer = await army.Army.Calls.CallAsync(call, context.RequestAborted);
        if (call is RemoteCall.Lease lease)
        {
            _ = ExpireAsync(army.Army.Calls, leases[(lease.Key, lease.Owner)] = lease);
        }

        return answer;
    }

    /// <summary>
    /// To release a lease that has ended does nothing, so only a later one of the same owner must be spared.
    /// </summary>
    private async Task ExpireAsync(ArmyCalls army, RemoteCall.Lease lease)
    {
        await Task.Delay(LongestConsoleLease, hosted().Services.Clock.Time);
        if (ReferenceEquals(leases.GetValueOrDefault((lease.Key, lease.Owner)), lease)
            && leases.TryRemove((lease.Key, lease.Owner), out _))
        {
            await army.CallAsync(new RemoteCall.Release(lease.Key, lease.Owner));
        }
    }
}
