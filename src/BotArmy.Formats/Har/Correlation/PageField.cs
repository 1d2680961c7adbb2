using AngleSharp.Dom;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Pages;
using BotArmy.Protocols.Http.Extraction;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// A value that a page holds for a later request: a hidden field, a meta tag, or the id in a row's checkbox.
/// </summary>
/// <param name="Sources">Proposals for -Extract, the safest first.</param>
/// <param name="Row">The id that it is, if it stands for a row.</param>
internal sealed partial record PageField(string Name, string Value, string[] Sources, RecordedId? Row)
{
    /// <param name="wanted">The values that requests send. No other is kept.</param>
    public static IEnumerable<PageField> AllOn(HtmlPage page, IReadOnlySet<string> wanted) =>
        from element in page.Document.QuerySelectorAll(
            "input[type=hidden i], meta[content], tr input[type=checkbox i], tr input[type=radio i]")
        let key = element.HasAttribute("name") ? "name" : "id"
        let holder = element.LocalName == "meta" ? "content" : "value"
        let name = element.GetAttribute(key)
        let value = element.GetAttribute(holder)
        where name is not null && value is not null && wanted.Contains(value)
        let isInRow = RecordedId.LooksLikeOne(value) && Rows.Around(element) is not null
        let isToggle = !element.Matches("[type=hidden i], meta")
        where isInRow || !isToggle
        let own = $"{element.LocalName}[{key}={Selectors.Quote(name)}]@{holder}"
        select new PageField(
            name,
            value,
            [.. isInRow ? ByRow(element, key, name) : [], .. isToggle ? [] : ByForm(element, own)],
            isInRow ? new RecordedId(Rows.OwnerOf(element, value, page), value) : null);

    private static IEnumerable<string> ByRow(IElement element, string key, string name) =>
        from row in new[] { Rows.Around(element)! }
        from text in row.Children.Select(ElementText.Of).Where(Rows.IsLabel)
        select Template.Escape($"xpath://{row.LocalName}[*[normalize-space()={XPathText.Quote(text)}]]"
            + $"//input[@{key}={XPathText.Quote(name)}]/@value");

    /// <summary>
    /// Where several forms have a field of one name, the start and the end of the action tell them apart.
    /// </summary>
    private static IEnumerable<string> ByForm(IElement element, string own)
    {
        var parts = Generated().Split(element.Closest("form")?.GetAttribute("action") ?? "");
        var form = parts is [var whole] ? $"[action={Selectors.Quote(whole)}]"
            : $"[action^={Selectors.Quote(parts[0])}]"
                + (parts[^1] == "" ? "" : $"[action$={Selectors.Quote(parts[^1])}]");
        return [Template.Escape($"css:{own}"), Template.Escape($"css:form{form} {own}")];
    }

    [GeneratedRegex(@"[\w-]*[0-9][\w-]*")]
    private static partial Regex Generated();
}
