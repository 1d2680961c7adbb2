using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Makes each bot's message: bytes are binary, text is text, and other data is JSON.</summary>
public sealed class MessageTemplate
{
    private readonly byte[]? bytes;
    private readonly EscapedTemplate? escaped;
    private readonly Placeholder? whole;

    /// <param name="message">Plain data, as <see cref="PlainData"/> makes it.</param>
    /// <param name="isJson">Text is JSON, and is refused if it is not valid.</param>
    public MessageTemplate(object message, bool isJson, bool expands)
    {
        var plain = new EscapedTemplate(expands);
        var template = message is string text ? plain.Parse(text) : null;
        if (message is byte[] binary && !isJson)
        {
            bytes = binary;
        }
        else if (isJson || message is IDictionary or IList)
        {
            escaped = JsonTemplate.From(message, expands);
        }
        else if ((whole = template?.Whole) is null)
        {
            escaped = template is not null && IsJson(template)
                ? JsonTemplate.FromText(template.Text, expands)
                : plain.AddValue(message, Escaping.Text);
        }
    }

    public Payload Expand(IBot bot) =>
        bytes is not null ? Payload.Of(bytes)
        : escaped is not null ? Payload.Of(escaped.Expand(bot))
        : UserValue.Plain(whole!.Read(bot)) switch
        {
            byte[] binary => Payload.Of(binary),
            (IDictionary or IList) and var data => Payload.Of(JsonTemplate.Serialize(data, bot)),
            var value => Payload.Of(EscapedTemplate.TextOf(value, bot)),
        };

    /// <summary>A value that lands in a JSON object or array must not be able to break out of its place.</summary>
    private static bool IsJson(Template template) =>
        JsonValues.Parse(string.Join('1', template.Literals)) is IDictionary or IList;
}
