using AngleSharp.Css.Dom;
using AngleSharp.Css.Parser;
using AngleSharp.Dom;

namespace BotArmy.Protocols.Http.Html;

/// <summary>Reads CSS selectors, and fills their placeholders so that each value stands for itself.</summary>
public static partial class Selectors
{
    /// <exception cref="FormatException">The text is no selector.</exception>
    public static ISelector Parse(string text) =>
        (string.IsNullOrWhiteSpace(text) ? null : new CssSelectorParser().ParseSelector(text))
        ?? throw new FormatException("It is not a valid CSS selector, such as 'form#login' or 'input[name=csrf]'.");

    public static IEnumerable<IElement> Find(IDocument document, ISelector selector) =>
        document.All.Where(element => selector.Match(element, document.DocumentElement));

    /// <param name="bot">Null for a sample, which shows whether the selector is valid.</param>
    public static string Fill(Template template, IBot? bot)
    {
        var text = new StringBuilder(template.Literals[0]);
        foreach (var (index, placeholder) in template.Placeholders.Index())
        {
            var value = bot is null ? "1" : UserValue.Text(placeholder.Read(bot));

            // A digit cannot start a name, but in :nth-child(3) it must stay one.
            var startsName = text.Length == 0 || text[^1] is '#' or '.' or '=';
            text.Append(Escape(value, startsName)).Append(template.Literals[index + 1]);
        }

        return text.ToString();
    }

    /// <summary>The value of an attribute, in quotes unless it is a plain word.</summary>
    public static string Quote(string value) =>
        Word().IsMatch(value) ? value : $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static string Escape(string value, bool startsName) => string.Concat(value.Select((character, place) =>
        character > '\x7f' || (startsName && place == 0 ? char.IsLetter(character) : char.IsLetterOrDigit(character))
            ? character.ToString()
            : $"\\{(int)character:x} "));

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_-]*\z")]
    private static partial Regex Word();
}
