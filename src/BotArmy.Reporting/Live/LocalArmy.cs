using BotArmy.Engine;
using BotArmy.Engine.Load;

namespace BotArmy.Reporting.Live;

/// <summary>An army of this process, as a dashboard sees it.</summary>
internal sealed class LocalArmy(Army army) : IWatchedArmy
{
    public BotArmyState State => army.State;

    /// <summary>An army that runs elsewhere knows itself how it is watched.</summary>
    public static IWatchedArmy Of(IArmy army) => army as IWatchedArmy ?? new LocalArmy((Army)army);

    public Task<BotResult> GetResultAsync() => Task.FromResult(army.Result());

    public Task<ArmyStatus> GetStatusAsync() => Task.FromResult(new ArmyStatus(
        army.State,
        army.BotCount,
        army.TargetCount,
        army.Load.Duration == Clock.Never ? null : army.Load.Duration,
        Census.Take(army.Bots, army.BotCount)));

    public Task StopAsync()
    {
        army.Stop();
        return Task.CompletedTask;
    }

    public Task SetCountAsync(int count)
    {
        army.SetCount(count);
        return Task.CompletedTask;
    }
}
