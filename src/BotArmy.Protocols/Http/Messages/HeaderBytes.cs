using System.Text.Unicode;

namespace BotArmy.Protocols.Http.Messages;

/// <summary>
/// Converts between text and raw text, which has a character for each byte of a header. Cookies are kept raw, since
/// they must go back as the bytes that came, in whatever encoding.
/// </summary>
internal static class HeaderBytes
{
    public static string FromText(string text) =>
        Ascii.IsValid(text) ? text : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    /// <summary>Bytes that are not UTF-8 are read as Latin-1.</summary>
    public static string ToText(string raw) =>
        !Ascii.IsValid(raw) && Encoding.Latin1.GetBytes(raw) is var bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : raw;

    /// <summary>The encoding that writes the value of a request's header.</summary>
    public static Encoding EncodingOf(string name) =>
        name.Equals("Cookie", StringComparison.OrdinalIgnoreCase) ? Encoding.Latin1 : Encoding.UTF8;
}
