using BotArmy.Protocols.Http.Extraction;

namespace BotArmy.Protocols.Connections;

/// <summary>
/// A regular expression that ignores case, as -match does. What fills a placeholder matches as plain text.
/// </summary>
internal sealed class MessagePattern
{
    public static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(1);

    private readonly Template template;
    private readonly Regex? constant;

    public MessagePattern(string text)
    {
        template = new Template(text);
        try
        {
            var sample = Compile(string.Join('1', template.Literals));
            constant = template.IsConstant ? sample : null;
        }
        catch (RegexParseException fault)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"-Match is not a valid regular expression. {fault.Message}");
        }
    }

    public Regex For(IBot bot) => constant ?? Compile(template.Expand(bot, PatternText.Escape));

    /// <summary>False if no bot's form of the pattern matches.</summary>
    public bool MayMatch(BotMessage message)
    {
        try
        {
            return constant?.IsMatch(message.Text) != false;
        }
        catch (RegexMatchTimeoutException)
        {
            // The leaf that meets the message reports this.
            return true;
        }
    }

    private static Regex Compile(string pattern) =>
        new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, LongestMatch);
}
