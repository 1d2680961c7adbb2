using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>A -Headers table, whose values may hold placeholders.</summary>
internal sealed class HeaderTemplates
{
    private readonly List<(string Name, EscapedTemplate? Value)> headers = [];

    /// <param name="table">Plain data, as <see cref="PlainData"/> makes it.</param>
    public HeaderTemplates(IDictionary? table, bool expands = true)
    {
        foreach (var key in table?.Keys ?? Array.Empty<object>())
        {
            headers.Add((
                Header.Token(UserValue.Text(key), "header name"),
                table![key] is { } value ? new EscapedTemplate(expands).AddValue(value, Escaping.Text) : null));
        }
    }

    public bool IsConstant => headers.TrueForAll(header => header.Value?.IsConstant != false);

    public Header[] Expand(IBot bot) =>
        [.. headers.Select(header => Header.From(header.Name, header.Value?.Expand(bot)))];
}
