namespace BotArmy.Core.Text;

/// <summary>Lists things in a message of bounded length.</summary>
public static class Listing
{
    public const int MostItems = 50;

    public static string Of<T>(IReadOnlyCollection<T> items, Func<T, string> describe) =>
        string.Join(", ", items.Take(MostItems).Select(describe))
        + (items.Count > MostItems ? $" and {items.Count - MostItems} more" : "");
}
