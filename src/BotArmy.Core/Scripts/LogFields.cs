namespace BotArmy.Core.Scripts;

/// <summary>A bot's own fields, which go on each of its lines in the log.</summary>
public sealed class LogFields
{
    private static readonly BotLocal<LogFields> Local = new(static _ => new LogFields());

    public Hashtable Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static LogFields Of(IBot bot) => Local.Of(bot);

    public static LogFields? Find(IBot bot) => Local.Find(bot);
}
