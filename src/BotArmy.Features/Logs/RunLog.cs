using BotArmy.Core.Scripts;

namespace BotArmy.Features.Logs;

/// <summary>
/// Turns what bots do into lines. This is the part that runs on a bot's turn: it formats and writes nothing.
/// </summary>
internal sealed class RunLog(LogOptions options, LogWriter writer) : IActionObserver
{
    public const int LongestText = 16_000;

    private readonly Placeholder[] contextKeys = [.. options.LogField.Select(key => new Placeholder(key))];

    public void ActionEnded(IChannel channel, Outcome outcome, TimeSpan duration) =>
        Add(channel, channel.Node.Name, outcome, duration);

    public void ErrorCounted(IChannel channel, string step, Outcome outcome) =>
        Add(channel, step, outcome, TimeSpan.Zero);

    public void LineWritten(IBot bot, OutputKind kind, string text)
    {
        var level = kind switch
        {
            OutputKind.Debug => BotLogLevel.Debug,
            OutputKind.Verbose => BotLogLevel.Verbose,
            OutputKind.Warning => BotLogLevel.Warning,
            _ => BotLogLevel.Information,
        };
        if (level >= options.LogLevel)
        {
            writer.Add(Start(bot, level, bot.Main?.Phase ?? Phase.Load) with { Message = Truncate(text) });
        }
    }

    private static string? Truncate(string? text) => text?.Length > LongestText ? text[..LongestText] + "..." : text;

    private static object? Snapshot(IBot bot, string name, object? value)
    {
        var secrets = bot.Run.Secrets;
        return ISecrets.IsSecretHeader(name) ? ISecrets.Mask : UserValue.Plain(secrets.RedactValue(value, bot)) switch
        {
            var plain and (null or bool or int or long or decimal) => plain,
            double number when double.IsFinite(number) => number,
            string text => Truncate(text),
            var other => Truncate(secrets.Redact(Describe(other), bot)),
        };
    }

    private static string Describe(object? value) => value is IDictionary entries
        ? $"@{{{string.Join("; ", entries.Keys.Cast<object>().Select(key => $"{key}={Describe(entries[key])}"))}}}"
        : UserValue.Text(value);

    private void Add(IChannel channel, string action, Outcome outcome, TimeSpan duration)
    {
        var level = outcome.Kind switch
        {
            BtOutcome.Error => BotLogLevel.Error,
            BtOutcome.Fail => BotLogLevel.Warning,
            _ => BotLogLevel.Information,
        };
        if (level >= options.LogLevel)
        {
            writer.Add(Start(channel.Bot, level, channel.Phase) with
            {
                Action = action,
                Outcome = outcome.Kind,
                Duration = duration,
                Message = Truncate(channel.Run.Secrets.Redact(outcome.Cause, channel.Bot)),
            });
        }
    }

    private LogLine Start(IBot bot, BotLogLevel level, Phase phase) =>
        new(bot.Run.Clock.Now, level, bot.Id, phase) { Fields = FieldsOf(bot) };

    private (string, object?)[] FieldsOf(IBot bot)
    {
        var own = LogFields.Find(bot)?.Values;
        if (own is null && contextKeys.Length == 0)
        {
            return [];
        }

        var fields = new SortedList<string, object?>(StringComparer.OrdinalIgnoreCase);
        try
        {
            foreach (var key in contextKeys)
            {
                if (key.TryRead(bot, out var value))
                {
                    fields[key.Name] = Snapshot(bot, key.Name, value);
                }
            }

            foreach (var key in own?.Keys ?? Array.Empty<object>())
            {
                var name = UserValue.Text(key);
                fields[name] = Snapshot(bot, name, own![key]);
            }
        }
        catch (Exception fault)
        {
            // Users' objects run their own code to become text, and a log must never end a bot.
            bot.Run.Warn($"Some log lines lack fields, since a value could not be read: {fault.GetType().Name}.");
        }

        return [.. fields.Select(entry => (entry.Key, entry.Value))];
    }
}
