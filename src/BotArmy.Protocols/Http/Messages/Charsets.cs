using System.Net.Http.Headers;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>Text in the character set that a Content-Type names, or else in UTF-8.</summary>
public static class Charsets
{
    public static Encoding Of(string? contentType)
    {
        if (!MediaTypeHeaderValue.TryParse(contentType, out var type) || type.CharSet?.Trim('"') is not { } name)
        {
            return Encoding.UTF8;
        }

        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return Encoding.UTF8;
        }
    }

    /// <summary>A byte-order mark overrules the header, and is dropped.</summary>
    public static string Decode(ReadOnlySpan<byte> body, string? contentType) => body switch
    {
        [0xef, 0xbb, 0xbf, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xff, 0xfe, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xfe, 0xff, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        _ => Of(contentType).GetString(body),
    };
}
