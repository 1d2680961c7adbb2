using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>A response, as the checks see it.</summary>
/// <param name="Start">The address that was asked.</param>
/// <param name="Uri">The address that answered.</param>
public readonly record struct Reply(ExtractionSource Content, Uri Start, Uri Uri, bool WasRedirected, IBot Bot)
{
    private const int LongestQuote = 80;

    // A cut must leave no half of a secret, so the text is masked this far past what is shown.
    private const int Margin = 16 << 10;

    /// <summary>The start of a text, masked and on one line.</summary>
    public string Quote(string text) => Quote(text, Bot, LongestQuote);

    internal static string Quote(string text, IBot bot, int longest)
    {
        var line = Wording.OneLine(bot.Run.Secrets.Redact(text[..Math.Min(text.Length, Margin)], bot));
        return Wording.Short(string.Concat(line.Where(each => !char.IsControl(each))), longest);
    }
}
