using BotArmy.Features.Feeds;

namespace BotArmy.PowerShell.Feeds;

/// <summary>Reads -FeedRow: row numbers, or a table of them for each feed.</summary>
internal static class FeedRowInput
{
    public static TakenRow[] Read(object? argument) => UserValue.Plain(argument) switch
    {
        null => [],
        IDictionary feeds => [.. feeds.Keys.Cast<object>().SelectMany(feed => RowsOf(feed.ToString(), feeds[feed]))],
        var rows => [.. RowsOf(null, rows)],
    };

    private static IEnumerable<TakenRow> RowsOf(string? feed, object? rows) =>
        LanguagePrimitives.TryConvertTo(rows, out int[] numbers) && numbers?.All(number => number >= 0) == true
            ? numbers.Select(number => new TakenRow(feed, number - 1))
            : throw new BotArmyException(
                ErrorId.InvalidArgument, "-FeedRow takes the numbers of rows, counted from 1, such as -FeedRow 3, 7.");
}
