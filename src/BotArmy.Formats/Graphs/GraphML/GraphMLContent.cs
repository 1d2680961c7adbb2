using System.Xml;

namespace BotArmy.Formats.Graphs.GraphML;

/// <summary>What an element such as data holds: text, or markup such as yEd's, in which there may be a label.</summary>
/// <param name="Elements">How many elements it has inside.</param>
internal readonly record struct GraphMLContent(string Text, int Elements, string? Label)
{
    /// <summary>Reads from a start tag to its end tag.</summary>
    public static GraphMLContent Read(XmlReader xml)
    {
        var text = "";
        var elements = 0;
        string? label = null;
        StringBuilder? longText = null;

        // A group in yEd has a realizer (a look) for when it is open and one for when it is shut, each with a label.
        var realizerDepth = -1;
        var active = 0;
        var realizer = 0;
        var isEmpty = xml.IsEmptyElement;
        var depth = xml.Depth;
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                if (xml.Depth == depth + 1 && xml.HasValue)
                {
                    longText = text.Length == 0 ? null : (longText ?? new(text)).Append(xml.Value);
                    text = text.Length == 0 ? xml.Value : text;
                }

                continue;
            }

            elements++;
            realizer += xml.Depth == realizerDepth ? 1 : 0;
            if (xml.LocalName == "Realizers")
            {
                _ = int.TryParse(xml.GetAttribute("active"), out active);
                realizerDepth = xml.Depth + 1;
                realizer = -1;
            }
            else if (label is null && realizer == active && LabelAt(xml)?.Trim() is { Length: > 0 } found)
            {
                label = found;
            }
        }

        return new(longText?.ToString() ?? text, elements, label);
    }

    private static string? LabelAt(XmlReader xml) => xml.LocalName switch
    {
        "Label" => xml.GetAttribute("Text"),
        "NodeLabel" or "EdgeLabel" or "Label.Text" when !xml.IsEmptyElement => OwnText(xml),
        _ => null,
    };

    private static string OwnText(XmlReader xml)
    {
        var text = new StringBuilder();
        var depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            text.Append(xml.Depth == depth + 1 ? xml.Value : null);
        }

        return text.ToString();
    }
}
