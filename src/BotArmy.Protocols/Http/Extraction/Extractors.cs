using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>A whole -Extract table, which works on the text of a response or of a message.</summary>
public sealed class Extractors
{
    private readonly Extractor[] all;

    // In key order, so that the cause of a failure does not depend on how a hashtable happens to be laid out.
    private Extractors(IDictionary table) => all =
    [
        .. table.Keys.Cast<object>()
            .Select(key => new Extractor(UserValue.Text(key), UserValue.Text(table[key])))
            .OrderBy(extractor => extractor.Key, StringComparer.Ordinal),
    ];

    /// <summary>Whether an entry reads a header, which a message does not have.</summary>
    public bool ReadsHeaders => all.Any(extractor => extractor.ReadsHeaders);

    /// <summary>Compiles the table, and refuses a bad entry. An empty table gives null.</summary>
    public static Extractors? From(IDictionary? table) => table is { Count: > 0 } ? new Extractors(table) : null;

    /// <summary>Sets every key of the bot's context, or fails and sets none. Call it on the bot's turn.</summary>
    public Outcome Apply(
        IBot bot, string text, ResponseHead? head = null, string redirects = "", CookieJar? cookies = null)
    {
        var source = new ExtractionSource(text, head) { Locations = redirects, Cookies = cookies };
        var values = new object?[all.Length];
        for (var index = 0; index < all.Length; index++)
        {
            if (all[index].Read(source, out values[index]) is { Kind: BtOutcome.Fail } failure)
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
}
