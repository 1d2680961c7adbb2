namespace BotArmy.Engine.Metrics;

/// <summary>How often a cause was seen, and the first bot that met it.</summary>
/// <param name="Replay">The command that runs that bot alone. Null for -Setup and -Teardown.</param>
public sealed record ErrorStats(long BotId, string Path, string? Replay)
{
    public long Count { get; set; }
}
