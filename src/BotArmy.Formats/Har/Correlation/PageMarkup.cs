using System.Net;
using BotArmy.Formats.Har.Reading;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// What a page says about itself and its forms. It proposes patterns for hidden fields and meta tags.
/// </summary>
internal sealed partial class PageMarkup
{
    private readonly List<Field> fields = [];

    public PageMarkup(string html)
    {
        Title = WebUtility.HtmlDecode(TitleTag().Match(html).Groups[1].Value);
        Match? action = null;
        foreach (Match tag in Tag().Matches(html))
        {
            var attributes = Attribute().Matches(tag.Value);
            var kind = tag.Groups[1].Value.ToLowerInvariant();
            var type = ValueOf(Find("type")).ToLowerInvariant();
            var name = Find("name") ?? Find("id");
            var value = Find(kind == "meta" ? "content" : "value");
            if (kind == "form")
            {
                action = Find("action");
                Forms.Add((ValueOf(action), []));
            }
            else if (kind != "meta" && Forms is [.., var form] && Find("name") is not null && !IsOptional(type))
            {
                form.Fields.Add(new HarField(ValueOf(name), ValueOf(value), type == "file" ? "upload.bin" : null));
            }

            if (type == "password")
            {
                PasswordFields.Add(ValueOf(name));
            }
            else if ((type == "hidden" || kind == "meta") && name is not null && value is not null)
            {
                fields.Add(new Field(name, value, action));
            }

            Match? Find(string attributeName) => attributes.FirstOrDefault(
                attribute => attribute.Groups["name"].Value.Equals(attributeName, StringComparison.OrdinalIgnoreCase));
        }
    }

    public string Title { get; }

    /// <summary>Each form as it would be sent with nothing typed into it.</summary>
    public List<(string Action, List<HarField> Fields)> Forms { get; } = [];

    public HashSet<string> PasswordFields { get; } = [];

    /// <summary>Where several forms have a field of one name, the second proposal tells them apart by action.</summary>
    public IEnumerable<string> For(RequestValue sent) => fields
        .Where(field => !sent.Slot.IsNumber && ValueOf(field.Value) == sent.Value)
        .Where(field => sent.IsToken || ValueOf(field.Name) == sent.Slot.Name)
        .SelectMany(field => new[] { "", RegexSources.Loosen(field.Action?.Value ?? "") + @"[\s\S]*?" }
            .Select(form => $"regex:{form}{field.Pattern}"));

    private static bool IsOptional(string type) => type is "checkbox" or "radio" or "submit" or "button" or "reset";

    private static string ValueOf(Match? attribute) => WebUtility.HtmlDecode(attribute?.Groups["value"].Value ?? "");

    [GeneratedRegex("<title[^<>]*>([^<]*)", RegexOptions.IgnoreCase, "")]
    private static partial Regex TitleTag();

    [GeneratedRegex("""<(form|input|textarea|meta)\s(?>[^<>"']+|"[^"]*"|'[^']*')*>""", RegexOptions.IgnoreCase, "")]
    private static partial Regex Tag();

    [GeneratedRegex(
        """(?<=[\s"'])(?<name>[\w-]+)\s*=\s*(?:(?<quote>["'])(?<value>(?s:.*?))\k<quote>|(?<value>[^\s>]+))""")]
    private static partial Regex Attribute();

    private sealed record Field(Match Name, Match Value, Match? Action)
    {
        public string Pattern
        {
            get
            {
                var quote = Value.Groups["quote"].Value;
                var lead = RegexSources.Escape(Value.Value[..(Value.Groups["value"].Index - Value.Index)]);
                var value = quote == "" ? $@"{lead}(?<html>[^\s>]*)" : $"{lead}(?<html>[^{quote}]*)";
                var name = RegexSources.Escape(Name.Value);
                return Name.Index < Value.Index ? $@"{name}[^>]*\s{value}" : $@"\s{value}[^>]*{name}";
            }
        }
    }
}
