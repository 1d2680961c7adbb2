using System.Text.Unicode;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>Text in the character set that a Content-Type or the text itself names, or else in UTF-8.</summary>
public static partial class Charsets
{
    /// <summary>How far into a page its own word on its charset is looked for.</summary>
    private const int Searched = 8 << 10;

    public static Encoding Of(string? contentType) => NamedBy(contentType) ?? Encoding.UTF8;

    /// <summary>A byte-order mark overrules the header, and is dropped. The header overrules the page.</summary>
    public static string Decode(ReadOnlySpan<byte> body, string? contentType) => body switch
    {
        [0xef, 0xbb, 0xbf, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xff, 0xfe, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xfe, 0xff, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        _ => (NamedBy(contentType) ?? NamedIn(body, contentType) ?? Encoding.UTF8).GetString(body),
    };

    /// <summary>The charset that a page is in, even if all of its own text is ASCII.</summary>
    internal static Encoding OfPage(ReadOnlySpan<byte> body, string? contentType) =>
        (body is [0xef, 0xbb, 0xbf, ..] ? null : NamedBy(contentType) ?? NamedByMeta(StartOf(body))) ?? Encoding.UTF8;

    /// <summary>Whether <see cref="Decode"/> would take the bytes as they are, for UTF-8.</summary>
    internal static bool IsUtf8(ReadOnlySpan<byte> body, string? contentType) => body is not [0xef, 0xbb, 0xbf, ..]
        && Utf8.IsValid(body) && (NamedBy(contentType) ?? NamedIn(body, contentType)) is null or UTF8Encoding;

    /// <returns>Null if the type names no charset, or an unknown one.</returns>
    internal static Encoding? NamedBy(string? contentType) =>
        contentType?.Contains("charset", StringComparison.OrdinalIgnoreCase) != true ? null
        : contentType.EndsWith("charset=utf-8", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8
        : Find(Parameter().Match(contentType).Groups["name"].Value);

    /// <summary>The charset in the declaration at the start of XML.</summary>
    internal static Encoding? DeclaredBy(string xml) => Narrow(Find(Declaration().Match(xml).Groups["name"].Value));

    /// <summary>UTF-8 in place of UTF-16 and UTF-32, for where ASCII must stay ASCII.</summary>
    internal static Encoding? Narrow(Encoding? charset) =>
        charset is UnicodeEncoding or UTF32Encoding ? Encoding.UTF8 : charset;

    private static Encoding? NamedIn(ReadOnlySpan<byte> body, string? type)
    {
        var isHtml = type?.Contains("html", StringComparison.OrdinalIgnoreCase) != false;
        if (!(isHtml || type!.Contains("xml", StringComparison.OrdinalIgnoreCase)) || Ascii.IsValid(body))
        {
            return null;
        }

        var start = StartOf(body);
        return DeclaredBy(start) ?? (isHtml ? Narrow(NamedByMeta(start)) : null);
    }

    private static string StartOf(ReadOnlySpan<byte> body) =>
        Encoding.Latin1.GetString(body[..Math.Min(body.Length, Searched)]);

    private static Encoding? NamedByMeta(string html) => CommentOrMeta().Matches(html)
        .Select(tag => Attribute().Matches(tag.Groups["attributes"].Value)
            .ToLookup(each => each.Groups["name"].Value.ToLowerInvariant(), each => each.Groups["value"].Value.Trim()))
        .Select(meta => meta["charset"].FirstOrDefault() is { } name ? Find(name)
            : meta["http-equiv"].Contains("Content-Type", StringComparer.OrdinalIgnoreCase)
                ? NamedBy(meta["content"].FirstOrDefault())
            : null)
        .FirstOrDefault(charset => charset is not null);

    private static Encoding? Find(string name)
    {
        try
        {
            return name == "" ? null
                : name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex("""(?<![\w-])charset\s*=\s*["']?(?<name>[\w.:-]+)""", RegexOptions.IgnoreCase, "")]
    private static partial Regex Parameter();

    [GeneratedRegex("""\A\s*<\?xml\s[^>]*?encoding\s*=\s*["'](?<name>[\w.:-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"<!--(?s:.*?)(?:-->|\z)|<meta[\s/](?<attributes>[^<>]*)>", RegexOptions.IgnoreCase, "")]
    private static partial Regex CommentOrMeta();

    [GeneratedRegex("""(?<name>[\w-]+)(?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s/]+)))?""")]
    private static partial Regex Attribute();
}
