namespace BotArmy.PowerShell.Remote;

/// <summary>What a <see cref="Call"/> returns. Each kind of call fills one member at most.</summary>
internal sealed record Answer
{
    public static Answer None { get; } = new();

    public Item? Item { get; init; }

    public IReadOnlyList<Item> Items { get; init; } = [];

    public IReadOnlyList<Link> Links { get; init; } = [];

    public long Number { get; init; }

    internal sealed record Link(long From, long To, double Weight, bool IsChild)
    {
        public static Link Of(BotLink link) => new(link.From, link.To, link.Weight, link.IsChild);

        public BotLink ToLink() => new(From, To, Weight, IsChild);
    }
}
