using BotArmy.Engine.Armies;

namespace BotArmy;

/// <summary>An army that runs, or has run. Its properties are always current.</summary>
public sealed class BotArmyHandle
{
    internal BotArmyHandle(int id, Army army)
    {
        Id = id;
        Army = army;
    }

    public int Id { get; }

    public string Name => Army.Name;

    public BotArmyState State => Army.State;

    /// <summary>How many bots are alive.</summary>
    public int BotCount => Army.BotCount;

    /// <summary>How many bots there should be. Null if a rate drives the army, or it has ended.</summary>
    public int? TargetCount => Army.TargetCount;

    /// <summary>The load that it was started with, in words: "50 bots until it is stopped".</summary>
    public string Load => Army.Load.Describe();

    public TimeSpan Elapsed => Army.Elapsed;

    public long Seed => Army.Seed;

    public ReadOnlyCollection<BtNode> Trees => [.. Army.Trees];

    /// <summary>The address of the army's dashboard, token included. Null if it has none.</summary>
    public Uri? DashboardUri => Army.DashboardUri;

    internal Army Army { get; }

    public override string ToString() => Name;
}
