namespace BotArmy.Plugins;

/// <summary>A bot's own state that knows something which a replay cannot work out from the seed.</summary>
public interface IReplayPart
{
    /// <summary>Arguments for Invoke-BtTree, as they would be typed.</summary>
    string ReplayArguments { get; }
}
