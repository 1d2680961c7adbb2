using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>The source header:Name.</summary>
internal sealed class HeaderFinder(string name) : IFinder
{
    private readonly string name = Header.Token(name, "header name");

    public bool TryFind(ExtractionSource from, out object? value) => (value = from.Head?[name]) is not null;

    public object?[] FindAll(ExtractionSource from) => [.. from.Head?.Values(name) ?? []];
}
