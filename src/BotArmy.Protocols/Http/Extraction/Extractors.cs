namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A whole -Extract table, which works on the text of a response or of a message.</summary>
public sealed class Extractors
{
    private readonly Extractor[] all;
    private readonly bool isFilled;
    private readonly SimplePath[] paths;

    private Extractors(Extractor[] all)
    {
        this.all = all;
        isFilled = Array.TrueForAll(all, extractor => extractor.IsFilled);
        ReadsPage = Array.Exists(all, extractor => extractor.ReadsPage);
        paths = [.. all.Select(extractor => extractor.SimplePath).OfType<SimplePath>().Take(PathScan.MostPaths)];
    }

    /// <summary>Whether an entry reads a header, which a message does not have.</summary>
    public bool ReadsHeaders => all.Any(extractor => extractor.ReadsHeaders);

    public bool ReadsPage { get; }

    /// <summary>Compiles the table, and refuses a bad entry. An empty table gives null.</summary>
    /// <remarks>It is put in key order, so that the cause of a failure does not depend on a table's layout.</remarks>
    public static Extractors? From(IDictionary? table) => table is not { Count: > 0 } ? null : new(
    [
        .. table.Keys.Cast<object>()
            .Select(key => new Extractor(UserValue.Text(key), UserValue.Text(table[key])))
            .OrderBy(extractor => extractor.Key, StringComparer.Ordinal),
    ]);

    /// <summary>Fills the placeholders now, so that a missing name is found before anything is sent.</summary>
    public Extractors For(IBot bot) => isFilled ? this : Fill(bot);

    /// <summary>Sets every key of the bot's context, or fails and sets none. Call it on the bot's turn.</summary>
    public Outcome Apply(IBot bot, ExtractionSource source)
    {
        source.Paths = paths;
        var values = new object?[all.Length];
        for (var index = 0; index < all.Length; index++)
        {
            if (all[index].For(bot).Read(source, out values[index], bot) is { Kind: BtOutcome.Fail } failure)
            {
                return failure;
            }
        }

        for (var index = 0; index < all.Length; index++)
        {
            bot.Context[all[index].Key] = values[index];
        }

        return Outcome.Succeed;
    }

    private Extractors Fill(IBot bot) => new(Array.ConvertAll(all, extractor => extractor.For(bot)));
}
