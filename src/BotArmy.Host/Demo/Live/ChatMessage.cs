using System.Text.Json.Serialization;

namespace BotArmy.Host.Demo.Live;

/// <summary>One frame of the chat, in either direction.</summary>
internal sealed record ChatMessage(string? Type, string? Room = null, string? User = null, string? Text = null)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>Anything that is not a command is something to say.</summary>
    public static ChatMessage Parse(string frame)
    {
        try
        {
            if (frame.StartsWith('{') && JsonSerializer.Deserialize<ChatMessage>(frame, Json) is { } command
                && (command.Type ?? command.Text) is not null)
            {
                return command with { Type = command.Type ?? "say" };
            }
        }
        catch (JsonException)
        {
            // It only looked like JSON.
        }

        return new ChatMessage("say", Text: frame);
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Json);
}
