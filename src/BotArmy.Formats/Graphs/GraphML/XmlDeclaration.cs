namespace BotArmy.Formats.Graphs.GraphML;

internal static class XmlDeclaration
{
    /// <summary>The legacy code page that the head of an XML file declares, or null.</summary>
    public static Encoding? CodePage(string head)
    {
        var declared = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""");
        return declared.Groups[1].Value.ToUpperInvariant() switch
        {
            "" => null,
            "ISO-8859-1" or "LATIN1" => CodePagesEncodingProvider.Instance.GetEncoding(1252),
            var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }
}
