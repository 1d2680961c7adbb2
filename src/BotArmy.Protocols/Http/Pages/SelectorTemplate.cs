using AngleSharp.Css.Dom;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Pages;

/// <summary>A -Selector, which may hold placeholders. One that is not valid is refused when it is made.</summary>
internal sealed class SelectorTemplate
{
    private readonly Template template;
    private readonly ISelector sample;

    private SelectorTemplate(string text)
    {
        template = new Template(text);
        sample = Parse(null);
    }

    public string Text => template.Text;

    public static SelectorTemplate? From(string? text) => text is null ? null : new(text);

    public ISelector For(IBot bot) => template.IsConstant ? sample : Parse(bot);

    private ISelector Parse(IBot? bot)
    {
        try
        {
            return Selectors.Parse(Selectors.Fill(template, bot));
        }
        catch (FormatException fault)
        {
            throw new BotArmyException(ErrorId.InvalidArgument, $"-Selector '{Text}' cannot be read. {fault.Message}");
        }
    }
}
