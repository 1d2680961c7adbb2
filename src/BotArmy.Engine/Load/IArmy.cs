using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;

namespace BotArmy.Engine.Load;

/// <summary>What a handle needs of an army, in this process or elsewhere. <see cref="Army"/> explains each.</summary>
internal interface IArmy
{
    string Name { get; }

    long Seed { get; }

    IReadOnlyList<BtNode> Trees { get; }

    LoadPlan Load { get; }

    RunOutput Output { get; }

    Task<BotResult> Completion { get; }

    BotArmyState State { get; }

    int BotCount { get; }

    int? TargetCount { get; }

    TimeSpan Elapsed { get; }

    IExchange? Exchange { get; }

    IEnumerable<BotSnapshot> Snapshots(IReadOnlySet<long>? ids);

    void SetCount(int count);

    void Stop(TimeSpan? grace = null);

    BotResult Result();
}
