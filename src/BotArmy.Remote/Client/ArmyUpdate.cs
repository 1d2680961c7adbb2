using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;

namespace BotArmy.Remote.Client;

/// <summary>What a server says of an army now.</summary>
/// <param name="Lines">The latest that the bots wrote, after those that the asker has.</param>
/// <param name="LineCount">How many they have written in all.</param>
public sealed record ArmyUpdate(
    Guid Id,
    string Name,
    long Seed,
    LoadPlan Load,
    BotArmyState State,
    int BotCount,
    int? TargetCount,
    TimeSpan Elapsed,
    IReadOnlyList<Uri> Servers,
    IReadOnlyList<RunOutput.Line> Lines,
    long LineCount);
