namespace BotArmy.Engine.Comparing;

/// <summary>Makes comparisons, which scripts do through Compare-BotResult.</summary>
public static class Comparisons
{
    /// <param name="tolerance">Null for the default.</param>
    public static BotComparison Of(BotResult baseline, BotResult current, Tolerance? tolerance = null) =>
        new(baseline, current, tolerance ?? Tolerance.Default);
}
