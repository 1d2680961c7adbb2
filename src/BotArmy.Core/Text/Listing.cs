namespace BotArmy.Core.Text;

/// <summary>Lists things in a message of bounded length.</summary>
public static class Listing
{
    public const int MostItems = 50;

    public static string Of<T>(IReadOnlyCollection<T> items, Func<T, string> describe, int most = MostItems) =>
        string.Join(", ", items.Take(most).Select(describe))
        + (items.Count > most ? $" and {items.Count - most} more" : "");
}
