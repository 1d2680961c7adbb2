using System.Buffers;
using System.Text.Encodings.Web;

namespace BotArmy.Features.Logs;

/// <summary>
/// Writes lines as text. Both formats escape as JSON does, so no text of a user's can start a new line.
/// </summary>
internal sealed class LogFormatter(BotLogFormat format, DateTimeOffset start)
{
    private const int Version = 1;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly HashSet<string> OwnNames = new(
        ["version", "time", "level", "bot_id", "phase", "action", "outcome", "duration", "message"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly SearchValues<char> Bare =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-.:/@*");

    private readonly bool isJson = format == BotLogFormat.Json;

    public StringBuilder Text { get; } = new();

    public void Append(in LogLine line)
    {
        var time = start.UtcDateTime + line.At;
        _ = isJson
            ? Text.Append(Invariant, $"{{\"version\":{Version},\"time\":\"{time:O}\"")
            : Text.Append(Invariant, $"time={time:O}");
        Add("level", line.Level.ToString());
        Name("bot_id").Append(Invariant, $"{line.BotId}");
        if (line.Phase != Phase.Load)
        {
            Add("phase", line.Phase.ToString());
        }

        if (line.Action is not null)
        {
            Add("action", line.Action);
            Add("outcome", line.Outcome.ToString());
            Name("duration").Append(Invariant, $"{line.Duration.TotalMilliseconds:F3}");
        }

        if (line.Message is not null)
        {
            Add("message", line.Message);
        }

        foreach (var (name, value) in line.Fields)
        {
            Add(OwnNames.Contains(name) || name.Length == 0 ? $"field_{name}" : name, value);
        }

        Text.Append(isJson ? "}\n" : "\n");
    }

    private void Add(string name, object? value)
    {
        Name(name);
        _ = value is string text ? Quote(text) : Text.Append(value is null ? "null" : UserValue.Text(value));
    }

    private StringBuilder Name(string name)
    {
        Text.Append(isJson ? ',' : ' ');
        return Quote(name).Append(isJson ? ':' : '=');
    }

    private StringBuilder Quote(string text) => isJson || text.Length == 0 || text.AsSpan().ContainsAnyExcept(Bare)
        ? Text.Append('"').Append(JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)).Append('"')
        : Text.Append(text);
}
