namespace BotArmy.Protocols.Connections;

/// <summary>The arguments of New-BtReceive.</summary>
public sealed record ReceiveSettings
{
    /// <summary>The text of a regular expression, or a script.</summary>
    public object? Match { get; init; }

    public IDictionary? Extract { get; init; }

    public TimeSpan? Timeout { get; init; }

    public string? Socket { get; init; }

    public bool FromBot { get; init; }
}
