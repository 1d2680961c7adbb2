using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Templates;

/// <summary>
/// A form's charset other than UTF-8. As a browser does, it writes a character that it lacks as a numeric reference.
/// </summary>
internal sealed class FormCharset
{
    private readonly Encoding encoding;

    private FormCharset(Encoding named)
    {
        // Otherwise a missing character becomes one that looks like it, and cannot be told from it.
        encoding = (Encoding)named.Clone();
        encoding.EncoderFallback = new EncoderReplacementFallback("");
    }

    public string Name => encoding.WebName;

    /// <returns>Null for UTF-8.</returns>
    public static FormCharset? Of(string? type) =>
        Charsets.Narrow(Charsets.NamedBy(type)) is { } named and not UTF8Encoding ? new(named) : null;

    public byte[] GetBytes(string text) => encoding.GetBytes(Ascii.IsValid(text)
        ? text
        : string.Concat(text.EnumerateRunes().Select(rune => encoding.GetByteCount(rune.ToString()) > 0
            ? rune.ToString()
            : FormattableString.Invariant($"&#{rune.Value};"))));

    public string PercentEncode(string text) => string.Concat(GetBytes(text).Select(
        each => each < 0x80 ? Uri.EscapeDataString(((char)each).ToString()) : Uri.HexEscape((char)each)));
}
