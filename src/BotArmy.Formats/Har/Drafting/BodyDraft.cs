using System.Buffers.Text;
using System.Net;
using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Drafting;

/// <summary>A recorded body in the shape that is easiest to edit: a form, JSON, or else text or bytes.</summary>
internal sealed partial class BodyDraft
{
    private const int LargestStandIn = 100 << 20;

    private readonly HarBody body;

    public BodyDraft(HarBody body)
    {
        this.body = body;
        Type = body.Type;
        var text = body.Bytes is null ? body.Text : Encoding.UTF8.GetString(body.Bytes);
        if (Is("multipart/form-data") && (text == "" ? [.. body.Fields] : Multipart.Parse(text)) is [_, ..] parts)
        {
            Type = "multipart/form-data";
            Fields = Form = [.. parts.Select(ToPart)];
        }
        else if (text == "" && body.Fields.Count == 0)
        {
            // Zeros would be no form and no JSON.
            IsIncomplete = body.Size > 0;
            Content = IsIncomplete && !Is("form") && !Is("json") ? StandIn(body.Size) : null;
        }
        else if (IsBinary(text))
        {
            Content = body.Bytes ?? ToBytes(text, body.Size);
        }
        else if (Slots.IsJson(text))
        {
            Json = new RecordedText(text, Slots.InJson(text));
        }
        else if (text == "" || Is("urlencoded"))
        {
            text = text == "" ? Encode(body.Fields) : text;
            Fields = FieldsIn(text);
            Form = ToForm(text);
            Content = Form is null ? new RecordedText(text, Slots.InQuery(text)) : null;
        }
        else
        {
            Content = Is("xml") ? new RecordedText(text, Slots.InXml(text)) : RecordedText.Of("", text);
        }
    }

    public string Type { get; }

    public RecordedText? Json { get; }

    public IReadOnlyList<FieldDraft>? Form { get; }

    /// <summary>The fields of a form, also of one that has to be sent as text.</summary>
    public IReadOnlyList<FieldDraft> Fields { get; } = [];

    public bool IsEmpty => (Json ?? Form ?? Content) is null;

    /// <summary>It is the very bytes that were sent. Recorders show a compressed body as its text.</summary>
    public bool IsAsSent => Content is byte[] && !IsIncomplete;

    /// <summary>A <see cref="RecordedText"/> or bytes.</summary>
    public object? Content { get; }

    /// <summary>Whether the recorder left out the body, or a file in it.</summary>
    public bool IsIncomplete { get; private set; }

    public IEnumerable<RecordedText> Texts =>
        (Form ?? []).SelectMany(each => each.Texts).Concat(new[] { Json, Content }.OfType<RecordedText>());

    public static FieldDraft[] FieldsIn(string query) =>
        [.. Slots.InQuery(query).Where(slot => slot.Name != "").Select(slot => FieldDraft.Of(slot.Name, slot.Value))];

    /// <returns>Null if a table of fields would not make the same form again.</returns>
    private static FieldDraft[]? ToForm(string text)
    {
        var pairs = text.Split('&').Select(pair => pair.Split('=', 2)).ToList();
        var isUtf8 = !WebUtility.UrlDecode(text).Contains('\uFFFD');
        var names = pairs.Select(pair => Slots.DecodeQuery(pair[0])).ToList();
        return isUtf8 && pairs.TrueForAll(pair => pair.Length == 2)
            && names.Distinct(StringComparer.InvariantCultureIgnoreCase).Count() == names.Count
            ? [.. names.Zip(pairs, (name, pair) => FieldDraft.Of(name, Slots.DecodeQuery(pair[1])))]
            : null;
    }

    /// <summary>Chrome lists fields as they were sent, and other recorders list them decoded.</summary>
    private static string Encode(IReadOnlyList<HarField> fields)
    {
        var all = string.Concat(fields.Select(field => field.Name + field.Value));
        Func<string, string> encode = all.Contains('%') && Encoded().IsMatch(all) ? text => text : Uri.EscapeDataString;
        return string.Join('&', fields.Select(field => $"{encode(field.Name)}={encode(field.Value)}"));
    }

    private static bool IsBinary(string text) =>
        text.Any(character => character is '\uFFFD' or (< ' ' and not ('\t' or '\r' or '\n')));

    private bool Is(string type) => BodyTemplate.Mentions(body.Type, type);

    private FieldDraft ToPart(HarField part)
    {
        if (part.FileName is null)
        {
            return FieldDraft.Of(part.Name, part.Value) with { Type = part.Type };
        }

        var missing = body.Size - Encoding.UTF8.GetByteCount(body.Text);
        object content = part switch
        {
            { FileName: "", Value: "" } => Array.Empty<byte>(),
            { Value: "" or "(binary)" } => StandIn(IsIncomplete ? 0 : missing),

            // Charles lists a file as base64, and does not say so.
            _ when body.Text == "" && Base64.IsValid(part.Value) => Convert.FromBase64String(part.Value),
            _ when IsBinary(part.Value) => ToBytes(part.Value, part.Value.Length),
            _ => RecordedText.Of("", part.Value),
        };
        return new(part.Name, content, new RecordedText(part.FileName, []), part.Type);
    }

    /// <summary>Firefox writes each byte as a character. Other recorders lose the bytes that are not UTF-8.</summary>
    private byte[] ToBytes(string text, long size) =>
        text.All(character => character <= '\xFF')
            ? Encoding.Latin1.GetBytes(text)
            : StandIn(Math.Max(size, text.Length));

    private byte[] StandIn(long size)
    {
        IsIncomplete = true;
        return new byte[Math.Clamp(size, 0, LargestStandIn)];
    }

    [GeneratedRegex(@"^(?:[A-Za-z0-9._~*+!'()-]|%[0-9A-Fa-f]{2})*\z")]
    private static partial Regex Encoded();
}
