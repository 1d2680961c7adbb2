namespace BotArmy;

/// <summary>How a run did against one threshold.</summary>
public sealed record BotThresholdResult
{
    internal BotThresholdResult(string expression, bool passed, double? actual, string unit, string message)
    {
        Expression = expression;
        Passed = passed;
        Actual = actual;
        Unit = unit;
        Message = message;
    }

    /// <summary>The threshold as it was written.</summary>
    public string Expression { get; }

    public bool Passed { get; }

    /// <summary>The value that was measured, in the worst window if there are windows. Null if there was no data.</summary>
    public double? Actual { get; }

    /// <summary>The unit of <see cref="Actual"/>: "ms", "%", "/s", or none.</summary>
    public string Unit { get; }

    /// <summary>What was measured, in words.</summary>
    public string Message { get; }

    public override string ToString() => $"{Expression}: {Message}";
}
