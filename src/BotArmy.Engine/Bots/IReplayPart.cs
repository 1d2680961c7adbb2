namespace BotArmy.Engine.Bots;

/// <summary>A bot's companion that knows something which a replay cannot work out from the seed.</summary>
internal interface IReplayPart
{
    /// <summary>Arguments for Invoke-BtTree, as they would be typed.</summary>
    string ReplayArguments { get; }
}
