using System.Collections.Frozen;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens.Struct;

namespace BotArmy.Protocols.Http.Html;

/// <summary>
/// Passes on to the parser only the tokens that bear on a page's forms. Most of parsing is building elements, and most
/// elements are outside any form.
/// </summary>
internal sealed class FormFilter
{
    private static readonly string[] Containers = ["form", "select", "textarea", "button"];

    // These belong to a form from outside it, or change how the text after them is read.
    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Kept =
        ("input fieldset legend base meta head body template svg math "
            + "script style title noscript noembed noframes iframe xmp plaintext")
        .Split(' ').ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();

    // A bit for each kind of container that is open.
    private int open;

    public TokenConsumptionResult Pass(ref StructHtmlToken token, TokenConsumer next)
    {
        if (token.Type is HtmlTokenType.StartTag or HtmlTokenType.EndTag ? Keeps(ref token)
            : token.Type != HtmlTokenType.Character || open != 0)
        {
            next(ref token);
        }

        return TokenConsumptionResult.Continue;
    }

    private bool Keeps(ref StructHtmlToken tag)
    {
        var name = tag.Name.Memory.Span;
        for (var kind = 0; kind < Containers.Length; kind++)
        {
            if (name.SequenceEqual(Containers[kind]))
            {
                open = tag.Type == HtmlTokenType.StartTag ? open | (1 << kind) : open & ~(1 << kind);
                return true;
            }
        }

        return open != 0 || Kept.Contains(name);
    }
}
