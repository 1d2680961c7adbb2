namespace BotArmy.Engine.Verdicts;

/// <summary>What a threshold looks at.</summary>
public enum Metric
{
    Min,
    Mean,
    Percentile,
    Max,
    Count,
    Rate,
    Failures,
    Errors,
    Dropped,

    /// <summary>A counter's total, or a gauge's latest value.</summary>
    Value,

    /// <summary>The share of the bots' time that blocked workers cost, or else the generator's longest delay.</summary>
    Lag,

    /// <summary>The requests that ended with a status, or with one of a class such as 5xx.</summary>
    Status,
    BytesSent,
    BytesReceived,
}
