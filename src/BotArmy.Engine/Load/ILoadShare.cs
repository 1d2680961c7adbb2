namespace BotArmy.Engine.Load;

/// <summary>
/// One process's part of a load that several make. Seats and arrivals have places, counted from 0 over the whole army.
/// A generator that has a share never ends for want of bots, since it may be dealt more.
/// </summary>
public interface ILoadShare
{
    /// <summary>A shorter delay is taken for a busy process, and no load counts as lost in it.</summary>
    static readonly TimeSpan ShortestStall = TimeSpan.FromSeconds(2);

    /// <param name="due">When an arrival is due, from the start of the load. Never, for a seat.</param>
    bool Owns(long place, TimeSpan due);

    /// <summary>How many of the first so many places are this process's.</summary>
    long CountOwned(long places);

    /// <summary>An id that no other bot of the army has. Any thread may ask.</summary>
    /// <param name="place">Null for a bot that replaces another.</param>
    long TakeId(long? place);
}
