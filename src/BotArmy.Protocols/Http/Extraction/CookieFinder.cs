namespace BotArmy.Protocols.Http.Extraction;

/// <summary>The source cookie:Name.</summary>
internal sealed class CookieFinder(string name) : IFinder
{
    public bool TryFind(ExtractionSource from, out object? value) =>
        (value = FindAll(from).LastOrDefault()) is not null;

    public object?[] FindAll(ExtractionSource from) =>
        [.. from.Cookies?.ValuesOf(name).Select(Uri.UnescapeDataString) ?? []];
}
