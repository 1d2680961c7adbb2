namespace BotArmy.Features.Feeds;

/// <summary>A row that a bot took, counted from 0.</summary>
/// <param name="Feed">The fingerprint of the table; null where the user named rows without a feed.</param>
public readonly record struct TakenRow(string? Feed, int Row)
{
    /// <summary>The feed had run out.</summary>
    public const int NoRow = -1;
}
