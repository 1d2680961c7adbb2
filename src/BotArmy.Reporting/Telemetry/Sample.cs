namespace BotArmy.Reporting.Telemetry;

/// <summary>The value of one series of a metric.</summary>
internal sealed record Sample(double Value, params (string Name, string Value)[] Labels);
