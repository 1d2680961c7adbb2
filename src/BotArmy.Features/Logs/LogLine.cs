namespace BotArmy.Features.Logs;

/// <summary>A line on its way to the file. It holds no secret, and nothing that a bot can still change.</summary>
internal readonly record struct LogLine(TimeSpan At, BotLogLevel Level, long BotId, Phase Phase)
{
    /// <summary>Null for a line that a bot wrote, which has no outcome or duration either.</summary>
    public string? Action { get; init; }

    public BtOutcome Outcome { get; init; }

    public TimeSpan Duration { get; init; }

    public string? Message { get; init; }

    /// <summary>Each value is null, text, a number or a boolean.</summary>
    public (string Name, object? Value)[] Fields { get; init; } = [];

    /// <summary>About how many characters of users' text it keeps alive.</summary>
    public int Characters =>
        (Message?.Length ?? 0) + Fields.Sum(static entry => (entry.Value as string)?.Length ?? 0);
}
