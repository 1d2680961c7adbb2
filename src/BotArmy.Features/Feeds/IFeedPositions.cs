namespace BotArmy.Features.Feeds;

/// <summary>How far each feed of a run has been read, over all of the run's processes.</summary>
public interface IFeedPositions
{
    /// <summary>The feed's next position, counted from 0. Each is given out once.</summary>
    /// <param name="rows">No position of this or more is given out while a lower one is left.</param>
    ValueTask<long> TakeAsync(string feed, int rows);
}
