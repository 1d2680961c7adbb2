using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;
using static System.Net.Mime.MediaTypeNames;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>A form that is ready to go.</summary>
/// <param name="entries">Each value is text or a <see cref="FormFile"/>.</param>
public sealed partial class Submission(PageForm form, FormControl? button, List<(string Name, object Value)> entries)
{
    public PageForm Form => form;

    public IReadOnlyList<(string Name, object Value)> Entries => entries;

    public string Method => Setting("method")?.ToUpperInvariant() is ("POST" or "DIALOG") and var known ? known : "GET";

    /// <summary>Null if the form sends no request, and is there for the page's script.</summary>
    public Uri? Action => Method == "DIALOG" ? null : form.Page.Resolve(
        form.Element.Owner!, Setting("action") is { Length: > 0 } action ? action : form.Page.Uri.AbsoluteUri);

    public bool IsSameAs(Submission other) =>
        Method == other.Method && Action == other.Action && entries.SequenceEqual(other.Entries);

    public Request ToRequest(IBot bot)
    {
        var action = Action ?? throw form.Page.Lacks(
            $"The form {form.Selector} sends no request", "Use New-BtRequest for what the page's script does.");
        var charset = Charset();
        var encoding = FormCharset.Of(charset);
        var sent = entries.ConvertAll(entry => (Name: Lines(entry.Name), Value: entry switch
        {
            ("_charset_", "") => encoding?.Name ?? "UTF-8",
            (_, string text) => Lines(text),
            _ => entry.Value,
        }));
        var headers = Referrers.For(form.Page, form.Element.Owner!, action, writes: Method == "POST");
        if (Method == "GET")
        {
            return new(
                "GET", new Uri($"{action.GetLeftPart(UriPartial.Path)}?{UrlEncode(sent, encoding)}"), [.. headers]);
        }

        var (type, body) = Setting("enctype")?.ToLowerInvariant() switch
        {
            Multipart.FormData => ToMultipart(sent, charset, bot),
            Text.Plain => (Text.Plain, ToPlainText(sent, encoding)),
            _ => (Application.FormUrlEncoded, Encoding.ASCII.GetBytes(UrlEncode(sent, encoding))),
        };
        return new("POST", action, [new("Content-Type", type), .. headers], body);
    }

    private static string Lines(string text) =>
        text.AsSpan().ContainsAny('\r', '\n') ? LineBreak().Replace(text, "\r\n") : text;

    private static string TextOf(object value) => (value as FormFile)?.Name ?? (string)value;

    private static byte[] ToPlainText(List<(string Name, object Value)> sent, FormCharset? encoding)
    {
        var text = string.Concat(sent.Select(entry => $"{entry.Name}={TextOf(entry.Value)}\r\n"));
        return encoding?.GetBytes(text) ?? Encoding.UTF8.GetBytes(text);
    }

    private static string UrlEncode(List<(string Name, object Value)> sent, FormCharset? encoding)
    {
        return string.Join('&', sent.Select(entry => $"{Escape(entry.Name)}={Escape(TextOf(entry.Value))}"));

        string Escape(string text) => (encoding?.PercentEncode(text) ?? Uri.EscapeDataString(text))
            .Replace("%20", "+").Replace("%2A", "*").Replace("~", "%7E");
    }

    private static (string Type, byte[] Body) ToMultipart(
        List<(string Name, object Value)> sent, string charset, IBot bot)
    {
        var parts = sent.ConvertAll(entry => (entry.Name, entry.Value is not FormFile file
            ? (object?)entry.Value
            : file.ToTable()));
        var body = FormTemplate.ToMultipart(parts, $"{Multipart.FormData}; {charset}", expands: false);
        return ($"{Multipart.FormData};{body.ContentType.Split(';')[^1]}", body.Expand(bot));
    }

    [GeneratedRegex(@"\r\n?|\n")]
    private static partial Regex LineBreak();

    /// <summary>As the parameter of a type. To a browser, Latin-1 and ASCII are names of Windows-1252.</summary>
    private string Charset()
    {
        var declared = form.Element.GetAttribute("accept-charset")?.Split(' ', ',')[0];
        var named = $"charset={(string.IsNullOrEmpty(declared) ? form.Page.Charset : declared)}";
        return FormCharset.Of(named)?.Name is "iso-8859-1" or "us-ascii" ? "charset=windows-1252" : named;
    }

    /// <summary>A button may overrule its form.</summary>
    private string? Setting(string name) =>
        (button?.Element.GetAttribute("form" + name) ?? form.Element.GetAttribute(name))?.Trim();
}
