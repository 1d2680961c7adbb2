namespace BotArmy.Formats.AccessLogs;

/// <summary>The arguments of Import-BotAccessLog, and the bounds on its memory.</summary>
public sealed record AccessLogOptions
{
    public TimeSpan IdleGap { get; init; } = TimeSpan.FromMinutes(30);

    public bool IncludeStatic { get; init; }

    public int MostStates { get; init; } = 5_000;

    public int MostTransitions { get; init; } = 100_000;

    public int MostSessions { get; init; } = 1_000_000;
}
