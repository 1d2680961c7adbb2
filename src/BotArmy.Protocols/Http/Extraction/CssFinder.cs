using AngleSharp.Css.Dom;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>The sources css:selector, for an element's text, and css:selector@attribute.</summary>
internal sealed partial class CssFinder : IFinder
{
    private readonly ISelector selector;
    private readonly string? attribute;

    public CssFinder(string source)
    {
        var ending = Attribute().Match(source);
        attribute = ending.Success ? ending.Groups["name"].Value : null;
        selector = Selectors.Parse(ending.Success ? source[..ending.Index] : source);
    }

    public bool TryFind(ExtractionSource from, out object? value) =>
        (value = Values(from).FirstOrDefault()) is not null;

    public object?[] FindAll(ExtractionSource from) => [.. Values(from)];

    [GeneratedRegex(@"(?<!\\)@(?<name>[\w:.-]+)\s*\z")]
    private static partial Regex Attribute();

    private IEnumerable<string> Values(ExtractionSource from) => Selectors.Find(from.Page.Document, selector)
        .Select(element => attribute is null ? ElementText.Of(element) : element.GetAttribute(attribute))
        .OfType<string>();
}
