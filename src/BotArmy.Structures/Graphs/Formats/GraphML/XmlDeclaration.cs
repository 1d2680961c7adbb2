using System.Text;
using System.Text.RegularExpressions;

namespace BotArmy.Structures.Graphs.Formats;

internal static class XmlDeclaration
{
    /// <summary>The legacy code page that the head of an XML file declares, or null.</summary>
    public static Encoding? CodePage(string head)
    {
        var declared = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""");
        return declared.Success ? CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups[1].Value) : null;
    }
}
