using System.Collections.ObjectModel;
using BotArmy.Engine.Load;

namespace BotArmy;

/// <summary>An army that runs, or has run. Its properties are always current.</summary>
public sealed class BotArmyHandle
{
    internal BotArmyHandle(int id, IArmy army) => (Id, Army) = (id, army);

    public int Id { get; }

    public string Name => Army.Name;

    public BotArmyState State => Army.State;

    /// <summary>How many bots are alive.</summary>
    public int BotCount => Army.BotCount;

    /// <summary>How many bots there should be. Null if a rate drives the army, or it has ended.</summary>
    public int? TargetCount => Army.TargetCount;

    public TimeSpan Elapsed => Army.Elapsed;

    public long Seed => Army.Seed;

    public ReadOnlyCollection<BtNode> Trees => [.. Army.Trees];

    /// <summary>The address of the army's dashboard, token included. Null if it has none.</summary>
    public Uri? DashboardUri { get; internal set; }

    internal IArmy Army { get; }

    internal Task<BotResult> Completion => Army.Completion;

    /// <summary>The warnings that have been written to a stream already.</summary>
    internal HashSet<string> ShownWarnings { get; } = [];

    public override string ToString() => Name;
}
