namespace BotArmy;

/// <summary>What the weight of a journey's edge means.</summary>
public enum BotJourneyWeight
{
    /// <summary>How often bots took it. A walk then takes it as often, and Gephi draws it as thick.</summary>
    Count,

    /// <summary>The mean milliseconds of the step that it leads to. The lightest path is the quickest.</summary>
    Latency,

    /// <summary>Minus the natural logarithm of its share. The lightest path is the likeliest.</summary>
    Rarity,
}
