using BotArmy.Features.Messages;
using BotArmy.Remote.Serialization;

namespace BotArmy.Remote.Client;

/// <summary>What a <see cref="RemoteCall"/> returns.</summary>
public sealed record CallResult
{
    public static CallResult None { get; } = new();

    public StoreItem? Item { get; init; }

    public IReadOnlyList<StoreItem> Items { get; init; } = [];

    public IReadOnlyList<Link> Links { get; init; } = [];

    public long Number { get; init; }

    /// <summary>For rows of a feed, how many follow on from <see cref="Number"/>.</summary>
    public int Count { get; init; }

    public sealed record Link(long From, long To, double Weight, bool IsChild)
    {
        public static Link Of(BotLink link) => new(link.From, link.To, link.Weight, link.IsChild);

        public BotLink ToLink() => LinkGraph.NewLink(From, To, Weight, IsChild);
    }
}
