namespace BotArmy;

/// <summary>What ended a search for capacity.</summary>
public enum BotCapacityLimit
{
    /// <summary>A higher load broke a threshold: the capacity is the target's.</summary>
    Target,

    /// <summary>The generator gave out first, so the target may take more.</summary>
    Generator,

    /// <summary>The highest load that the search may try passed, so the target may take more.</summary>
    Maximum,

    /// <summary>The load that the search starts from failed.</summary>
    Start,
}
