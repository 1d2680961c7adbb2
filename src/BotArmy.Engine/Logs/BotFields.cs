using System.Collections;
using BotArmy.Engine.Bots;

namespace BotArmy.Engine.Logs;

/// <summary>A bot's own fields, which go on each of its lines in the log.</summary>
internal sealed class BotFields
{
    public Hashtable Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static BotFields Of(Bot bot) => bot.Companion(static _ => new BotFields());
}
