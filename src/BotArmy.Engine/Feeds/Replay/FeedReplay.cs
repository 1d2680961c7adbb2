namespace BotArmy.Engine.Feeds.Replay;

/// <summary>The option of a run that is one bot alone: it takes the rows that it took in its army.</summary>
/// <param name="Given">The rows that the user named. With none, the session's memory is asked.</param>
internal sealed record FeedReplay(IReadOnlyList<Take> Given);
