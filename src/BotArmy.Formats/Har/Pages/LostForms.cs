using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Forms;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Pages;

/// <summary>
/// Chromium does not show a recorder the body of a form that has a file in it. The page that had the form still tells
/// its fields, and the values that they had.
/// </summary>
internal static class LostForms
{
    /// <summary>The recorded body, or else that of the latest form with this action.</summary>
    /// <param name="pages">The latest first.</param>
    public static HarBody BodyOf(HarEntry entry, IEnumerable<HtmlPage> pages)
    {
        if (entry.Body is not { Text: "", Fields: [] }
            || !BodyTemplate.Mentions(entry.Body.Type, "multipart/form-data"))
        {
            return entry.Body;
        }

        var untouched = pages.SelectMany(PageForm.AllOn).Select(form => new FormFilling(form).Submit())
            .FirstOrDefault(submission => submission.Action == entry.Uri);
        var fields = (untouched?.Entries ?? []).Select(
            each => each.Value is string text ? new HarField(each.Name, text) : new(each.Name, "", "upload.bin"));
        return entry.Body with { Fields = [.. fields] };
    }
}
