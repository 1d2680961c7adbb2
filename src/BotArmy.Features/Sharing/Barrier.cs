namespace BotArmy.Features.Sharing;

/// <summary>A place where bots wait for each other.</summary>
/// <param name="Count">How many bots open it.</param>
public sealed record Barrier(string Name, int Count, bool HasTimeout)
{
    /// <summary>
    /// Whether it opens for fewer bots once no other can come. It does if the missing ones have ended, or if the wait
    /// would otherwise be endless. A run that never had enough bots is left to its time-out.
    /// </summary>
    public bool OpensShort(Headcount bots) => !HasTimeout || (bots.Planned >= Count && bots.Remaining < Count);
}
