namespace BotArmy;

/// <summary>Where an army is in its life.</summary>
public enum BotArmyState
{
    Running,

    /// <summary>No new action starts; those in progress are finishing, or -Teardown is running.</summary>
    Stopping,
    Completed,
}
