namespace BotArmy.Protocols.Http.Extraction;

/// <summary>Works on the text of an XPath.</summary>
public static partial class XPathText
{
    // Stands for each placeholder. A path cannot hold it.
    private const char Hole = '\0';

    /// <summary>Fills the placeholders, so that each value stands for itself, as text or as a number.</summary>
    /// <param name="bot">Null for a sample, which shows whether the path is valid.</param>
    public static string Fill(Template template, IBot? bot)
    {
        var filled = 0;
        string Next() => bot is null ? "1" : UserValue.Text(template.Placeholders[filled++].Read(bot));
        string InQuotes(string text) => Quote(string.Concat(text.Select(each => each == Hole ? Next() : $"{each}")));
        return QuotedOrHole().Replace(string.Join(Hole, template.Literals), token =>
            token.Length > 1 ? InQuotes(token.Value[1..^1])
            : Next() is var value && Number().IsMatch(value) ? value
            : Quote(value));
    }

    /// <summary>
    /// Makes a bare name match in any namespace, and a name with a prefix match as the document writes it. Otherwise
    /// nothing in a SOAP reply could be found without declaring its namespaces.
    /// </summary>
    public static string WithoutNamespaces(string path)
    {
        // XPath 1.0, 3.7: after an operand, a name or a * is an operator.
        var followsOperand = false;
        return Token().Replace(path, token =>
        {
            var isName = token.Groups["name"].Success;
            var isTest = isName && !followsOperand && !token.Groups["call"].Success;
            followsOperand = isName || token.Value == "*" ? !followsOperand : token.Groups["operand"].Success;
            return isTest ? $"*[{(token.Value.Contains(':') ? "name" : "local-name")}()='{token.Value}']" : token.Value;
        });
    }

    public static string Quote(string text) =>
        text.Contains('\'') ? $"concat('{text.Replace("'", "',\"'\",'")}')" : $"'{text}'";

    [GeneratedRegex("""'[^']*'|"[^"]*"|\0""")]
    private static partial Regex QuotedOrHole();

    [GeneratedRegex(@"\A[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex(
        """
        (?<operand>'[^']*' | "[^"]*" | [0-9.]+ | [)\]])
        | (?<name>[^\W\d][\w.-]* (?::[^\W\d][\w.-]*)?) (?=(?<call>\s*(?:\(|::))?)
        | \S
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
