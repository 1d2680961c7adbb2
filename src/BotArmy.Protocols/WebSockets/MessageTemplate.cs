using System.Collections;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Messages;
using BotArmy.Engine.Templates;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Protocols.WebSockets;

/// <summary>Makes each bot's message: bytes are binary, text is text, and other data is JSON.</summary>
internal sealed class MessageTemplate
{
    private readonly byte[]? bytes;
    private readonly Stencil? stencil;
    private readonly Placeholder? whole;

    /// <param name="message">Plain data, as <see cref="PlainData"/> makes it.</param>
    /// <param name="isJson">Text is JSON, and is refused if it is not valid.</param>
    public MessageTemplate(object message, bool isJson, bool expands)
    {
        var plain = new Stencil(expands);
        var template = message is string text ? plain.Parse(text) : null;
        if (message is byte[] binary && !isJson)
        {
            bytes = binary;
        }
        else if (isJson || message is IDictionary or IList)
        {
            stencil = JsonStencil.From(message, expands);
        }
        else if ((whole = template?.Whole) is null)
        {
            stencil = template is not null && IsJson(template)
                ? JsonStencil.FromText(template.Text, expands)
                : plain.AddValue(message, Landing.Text);
        }
    }

    public Payload Expand(Bot bot) =>
        bytes is not null ? Payload.Of(bytes)
        : stencil is not null ? Payload.Of(stencil.Expand(bot))
        : bot.Run.Plan.Values.Unwrap(whole!.Read(bot)) switch
        {
            byte[] binary => Payload.Of(binary),
            (IDictionary or IList) and var data => Payload.Of(JsonStencil.Serialize(data, bot)),
            var value => Payload.Of(Stencil.TextOf(value, bot)),
        };

    /// <summary>A value that lands in a JSON object or array must not be able to break out of its place.</summary>
    private static bool IsJson(Template template) =>
        JsonValues.Parse(string.Join('1', template.Literals)) is IDictionary or IList;
}
