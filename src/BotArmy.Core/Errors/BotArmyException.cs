namespace BotArmy.Plugins;

/// <summary>A fault that the user can mend. Its message names the cause and the place, and says what to do.</summary>
public sealed class BotArmyException(ErrorId id, string message, Exception? cause = null) : Exception(message, cause)
{
    public ErrorId Id { get; } = id;
}
