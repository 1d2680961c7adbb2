using BotArmy.Core.Bots;

namespace BotArmy.Engine.Solo;

/// <summary>
/// A copy of a bot's context that PowerShell prints with its secrets masked. Formatting lists a table as a plain
/// <see cref="IEnumerable"/>. Scripts use its indexer or its own GetEnumerator, and get the values as they are.
/// </summary>
internal sealed class ShownContext : Hashtable, IEnumerable
{
    private readonly IBot bot;

    public ShownContext(IBot bot)
        : base(bot.Context.Copy(), StringComparer.OrdinalIgnoreCase) => this.bot = bot;

    IEnumerator IEnumerable.GetEnumerator()
    {
        foreach (DictionaryEntry entry in this)
        {
            yield return new DictionaryEntry(entry.Key, bot.Run.Secrets.RedactValue(entry.Value, bot));
        }
    }
}
