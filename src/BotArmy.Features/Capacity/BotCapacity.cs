using BotArmy.Features.Capacity;

namespace BotArmy;

/// <summary>The highest load at which a target kept its thresholds, and the trials that showed it.</summary>
public sealed class BotCapacity
{
    internal BotCapacity(BotLoadKind by, IReadOnlyList<BotCapacityTrial> trials)
    {
        By = by;
        Trials = [.. trials];
    }

    /// <summary>The highest rate or count that passed, or 0 if none did.</summary>
    public double Capacity => Pass?.Load ?? 0;

    public BotLoadKind By { get; }

    /// <summary>Unless this is Target, the capacity says only that the target takes at least so much.</summary>
    public BotCapacityLimit LimitedBy => LoadSearch.LimitOf(Trials);

    /// <summary>The answer in words.</summary>
    public string Message => (LimitedBy, LoadSearch.LowestFailure(Trials)) switch
    {
        (BotCapacityLimit.Generator, var failure) =>
            $"The generator gave out first, at {(failure ?? Pass)!.LoadText}, so the target may take more. "
            + string.Join(' ', (failure ?? Pass)!.GeneratorTrouble.Select(trouble => trouble.TrimEnd('.') + ".")),
        (BotCapacityLimit.Start, { } failure) =>
            $"Even the lowest load, {failure.LoadText}, failed: {failure.Why}. "
            + "Lower -Start, or check the tree with Invoke-BtTree.",
        (_, { } failure) =>
            $"The target keeps its thresholds at {Pass!.LoadText}. It fails at {failure.LoadText}: {failure.Why}.",
        _ => $"The highest load, {Pass!.LoadText}, passed, so the target may take more. Raise -Maximum.",
    };

    /// <summary>The result of the highest trial that passed, if any did.</summary>
    public BotResult? Result => Pass?.Result;

    /// <summary>Every trial, in the order of running.</summary>
    public ReadOnlyCollection<BotCapacityTrial> Trials { get; }

    private BotCapacityTrial? Pass => LoadSearch.HighestPass(Trials);

    /// <summary>The summary that the console shows, as plain text of 80 columns.</summary>
    public string GetSummary() => CapacitySummary.Write(this);

    public override string ToString() => BotCapacityTrial.Describe(By, Capacity);
}
