using BotArmy.Engine.Armies;
using BotArmy.Engine.Metrics;
using BotArmy.Engine.Results;
using BotArmy.Plugins;

namespace BotArmy.Reporting.Tests.Live;

/// <summary>An army whose bots all stand at the first step, and which ends the moment it is stopped.</summary>
internal sealed class ScriptedArmy(BotResult final) : IWatchedArmy
{
    public BotArmyState State { get; private set; }

    public int Count { get; private set; } = 10;

    public int Readings { get; private set; }

    public Task<BotResult> GetResultAsync()
    {
        Readings++;
        return Task.FromResult(
            State == BotArmyState.Completed ? final : ResultAccess.ToResult(final.Record with { IsComplete = false }));
    }

    public Task<ArmyStatus> GetStatusAsync() => Task.FromResult(State == BotArmyState.Completed
        ? new ArmyStatus(State, 0, null, null, new Dictionary<NodeKey, long>())
        : new ArmyStatus(
            State, Count, Count, TimeSpan.FromMinutes(1), new Dictionary<NodeKey, long> { [new(0, 1)] = Count }));

    public Task StopAsync()
    {
        State = BotArmyState.Completed;
        return Task.CompletedTask;
    }

    public Task SetCountAsync(int count)
    {
        Count = State == BotArmyState.Running
            ? count
            : throw new BotArmyException(ErrorId.InvalidOperation, "It has ended.");
        return Task.CompletedTask;
    }
}
