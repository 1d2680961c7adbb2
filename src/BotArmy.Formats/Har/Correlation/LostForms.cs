using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// Chromium does not show a recorder the body of a form that has a file in it. The page that had the form still tells
/// its fields, and the values of the hidden ones.
/// </summary>
internal static class LostForms
{
    /// <summary>The recorded body, or else that of the latest form with this action.</summary>
    public static HarBody BodyOf(HarEntry entry, IEnumerable<Exchange> earlier)
    {
        if (entry.Body is not { Text: "", Fields: [] }
            || !BodyTemplate.Mentions(entry.Body.Type, "multipart/form-data"))
        {
            return entry.Body;
        }

        var forms =
            from page in earlier.Reverse().Select(exchange => exchange.Last)
            where page.IsHtml
            from form in new PageMarkup(page.ResponseText).Forms
            where Uri.TryCreate(page.Uri, form.Action, out var target) && target == entry.Uri
            select form.Fields;
        return entry.Body with { Fields = forms.FirstOrDefault() ?? [] };
    }
}
