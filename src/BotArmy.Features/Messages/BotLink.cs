namespace BotArmy;

/// <summary>A link from one bot to another.</summary>
public sealed record BotLink
{
    internal BotLink(long from, long to, double weight, bool isChild)
    {
        From = from;
        To = to;
        Weight = weight;
        IsChild = isChild;
    }

    public long From { get; }

    public long To { get; }

    public double Weight { get; }

    /// <summary>Whether <see cref="To"/> is a child of <see cref="From"/>.</summary>
    public bool IsChild { get; }
}
