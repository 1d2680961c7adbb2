using BotArmy.Engine.Load;
using BotArmy.Engine.Results;
using BotArmy.Engine.Verdicts;
using BotArmy.Features.Sharing;

namespace BotArmy.Remote.Serialization;

/// <summary>All that a cluster needs in order to run an army.</summary>
/// <param name="Version">Of the BotArmy that made it. A server runs only what its own version made.</param>
/// <param name="Blank">
/// The result before anything has happened: the name, the seed and the outlines of the trees.
/// </param>
/// <param name="Plan">A <see cref="SerializedPlan"/>.</param>
public sealed record ArmyRequest(
    string Version, RunRecord Blank, LoadPlan Load, Criteria Criteria, byte[] Plan, StoreContents Shared)
{
    public const int MostBytes = 128 << 20;

    /// <summary>A console waits for the army. If that stops asking how it stands, the army is stopped.</summary>
    public bool IsLeased { get; init; }

    /// <param name="session">Gets the plan's preloaded values, as in a local run, and then travels whole.</param>
    public static ArmyRequest Of(string name, RunPlan plan, LoadPlan load, Criteria criteria, LocalStore session)
    {
        if (plan.Trees.FirstOrDefault(tree => !tree.HasAction) is { } idle)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"The tree '{idle.Root.Name}' has no action, so no bot would start. Add one.");
        }

        var packed = SerializedPlan.Pack(plan);
        var preload = plan.Feature<SharingOptions>()?.Preload() ?? [];
        foreach (var (key, value) in preload)
        {
            SerializedValue.Of(StoreContents.NameOf(key), value);
        }

        foreach (var (key, value) in preload)
        {
            new BlockingStore(session, default).Set(key, value);
        }

        var blank =
            new ResultBuilder(name, plan, DateTimeOffset.Now, criteria).Record(TimeSpan.Zero, null, isComplete: false);
        return new ArmyRequest(WireFormat.Version, blank, load, criteria, packed, StoreContents.Of(session));
    }
}
