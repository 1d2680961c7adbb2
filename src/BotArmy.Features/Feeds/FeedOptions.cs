using System.Text.Json.Serialization;

namespace BotArmy.Features.Feeds;

/// <summary>Says where the bots of a run get their places in feeds.</summary>
public sealed record FeedOptions : IRunFeature
{
    /// <summary>The rows that a lone bot is to take. With none, it takes those that it took in its army.</summary>
    [JsonIgnore]
    public IReadOnlyList<TakenRow> Rows { get; init; } = [];

    /// <summary>Set by a server, whose feeds are read by its whole cluster.</summary>
    [JsonIgnore]
    public IFeedPositions? Positions { get; init; }

    public void Attach(IRun run) => RunFeeds.Of(run);
}
