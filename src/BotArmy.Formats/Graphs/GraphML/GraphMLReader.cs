using System.Xml;
using BotArmy.Formats.Graphs.Common;

namespace BotArmy.Formats.Graphs.GraphML;

/// <summary>Streams the first graph of a GraphML document. Namespaces are ignored, as old files have none.</summary>
internal sealed class GraphMLReader(XmlReader xml, GraphImport import)
{
    private readonly IXmlLineInfo position = (IXmlLineInfo)xml;
    private readonly GraphMLKeys keys = new();
    private readonly List<GraphMLElement> open = [];
    private int depth;
    private bool hasGraph;

    private int Line => position.LineNumber;

    private GraphMLElement Current => open[depth - 1];

    public static void Read(TextReader text, int linesBefore, GraphImport import)
    {
        // An ignored DTD is neither fetched nor read, so a reference to one of its entities is an error.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = linesBefore,
        };
        try
        {
            using var xml = XmlReader.Create(text, settings);
            new GraphMLReader(xml, import).ReadDocument();
        }
        catch (XmlException fault)
        {
            throw import.Fault($"{fault.Message} Mend the XML there, or export the file again.", fault);
        }
    }

    /// <summary>The legacy code page that the head of an XML file declares, or null.</summary>
    public static Encoding? DeclaredCodePage(string head)
    {
        var declared = Regex.Match(head, """^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""");
        return declared.Groups[1].Value.ToUpperInvariant() switch
        {
            "" => null,
            "ISO-8859-1" or "LATIN1" => CodePagesEncodingProvider.Instance.GetEncoding(1252),
            var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
        };
    }

    private void ReadDocument()
    {
        xml.MoveToContent();
        if (xml.LocalName != "graphml")
        {
            throw import.Fault($"it is XML that begins with <{xml.Name}>, not <graphml>. Save the graph as GraphML.");
        }

        Open("graphml");
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                ReadElement();
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                Close();
            }
        }

        if (!hasGraph)
        {
            throw import.Fault("it has no <graph> element. Export the file again.");
        }
    }

    private void ReadElement()
    {
        switch (xml.LocalName)
        {
            case "data":
                ReadData();
                break;
            case "edge" or "node" when Current.Scope == "graph":
            case "graph" when depth > 1 || !hasGraph:
                Open(xml.LocalName);
                break;
            case "key":
                ReadKey();
                break;
            case "desc":
                Current.Set("desc", GraphMLContent.Read(xml).Text);
                break;
            default:
                import.Warn(
                    xml.LocalName == "graph"
                        ? "Only the first graph was read, and a later one was dropped"
                        : $"A <{xml.LocalName}> element was dropped",
                    Line);
                GraphMLContent.Read(xml);
                break;
        }
    }

    private void Open(string scope)
    {
        if (depth == open.Count)
        {
            open.Add(new());
        }

        open[depth].Reset(scope, Line, isDirected: depth == 0 || Current.IsDirected);
        depth++;
        var isEmpty = xml.IsEmptyElement;
        if (scope == "graph")
        {
            OpenGraph();
        }
        else if (scope != "graphml")
        {
            ReadTag(Current);
        }

        if (isEmpty)
        {
            Close();
        }
    }

    private void OpenGraph()
    {
        var declared = xml.GetAttribute("edgedefault")?.Trim().ToUpperInvariant();
        if (declared is "DIRECTED" or "UNDIRECTED")
        {
            Current.IsDirected = declared == "DIRECTED";
        }
        else if (!hasGraph)
        {
            import.Warn("The graph does not say whether it is directed, and was read as directed", Line);
        }

        if (hasGraph)
        {
            import.Warn("A nested graph was flattened: only its nodes and edges were kept", Line);
            return;
        }

        hasGraph = true;
        import.IsDirected = Current.IsDirected;
    }

    private void ReadTag(GraphMLElement element)
    {
        while (xml.MoveToNextAttribute())
        {
            switch (xml.Name)
            {
                case "id":
                    element.Id = xml.Value;
                    break;
                case "source" when element.Scope == "edge":
                    element.Source = xml.Value;
                    break;
                case "target" when element.Scope == "edge":
                    element.Target = xml.Value;
                    break;
                case "directed" when AttributeTypes.ParseBoolean(xml.Value) is { } directed:
                    element.IsDirected = directed;
                    break;
                case "directed" or "sourceport" or "targetport":
                    import.Warn($"An edge's {xml.Name} attribute was dropped", Line);
                    break;
                // Names with a dot or a prefix are hints to other programs, such as yfiles.foldertype.
                case var name when name.AsSpan().IndexOfAny('.', ':') < 0 && name != "xmlns":
                    element.Set(name, xml.Value);
                    break;
            }
        }

        if (element.Scope == "node")
        {
            import.Reserve(
                element.Id ?? throw import.Fault($"the node on line {element.Line} has no id. Give it one."));
        }
        else if (element.Source is null || element.Target is null)
        {
            throw import.Fault($"the edge on line {element.Line} lacks a source or a target. Give it both.");
        }
    }

    private void Close()
    {
        var element = open[--depth];
        if (element.DrawnLabel is { } label && !element.Attributes.Exists(e => e is { Key: "label", Value: not "" }))
        {
            element.Set("label", label);
        }

        keys.AddDefaults(element.Scope, element.Attributes);
        switch (element.Scope)
        {
            case "edge":
                import.AddEdge(
                    element.Id, element.Source!, element.Target!, element.IsDirected, element.Attributes, element.Line);
                break;
            case "node":
                import.AddNode(import.Reserve(element.Id!), element.Attributes, element.Line);
                break;
            case "graph" when depth == 1:
                import.GraphAttributes.AddRange(element.Attributes);
                keys.AddDefaults("node", import.NodeDefaults);
                break;
            case "graphml":
                import.GraphAttributes.AddRange(element.Attributes
                    .ExceptBy([.. import.GraphAttributes.Select(entry => entry.Key)], entry => entry.Key));
                break;
        }
    }

    private void ReadKey()
    {
        var line = Line;
        var id = xml.GetAttribute("id") ?? throw import.Fault($"the key on line {line} has no id. Give it one.");
        var scope = xml.GetAttribute("for") ?? "all";
        var name = xml.GetAttribute("attr.name") ?? id;
        var typeName = xml.GetAttribute("attr.type") ?? "string";
        var type = AttributeTypes.Named(typeName);
        if (type is null)
        {
            import.Warn($"The type '{typeName}' is unknown, and '{name}' was read as text", line);
        }

        object? defaultValue = null;
        var isEmpty = xml.IsEmptyElement;
        var keyDepth = xml.Depth;
        while (!isEmpty && xml.Read() && xml.Depth > keyDepth)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "default" }
                && GraphMLContent.Read(xml) is { Elements: 0 } content)
            {
                defaultValue = import.Value(content.Text, type ?? AttributeType.String, name, line);
            }
        }

        keys.Add(id, scope, name, type ?? AttributeType.String, defaultValue);
    }

    private void ReadData()
    {
        var id = xml.GetAttribute("key") ?? "";
        var line = Line;
        var content = GraphMLContent.Read(xml);
        if (content.Elements > 0)
        {
            Current.DrawnLabel ??= content.Label;

            // yEd ends every file with a list of resources, which is one empty element unless there are images.
            if (Current.Scope != "graphml" || content.Elements > 1)
            {
                import.Warn("Markup in <data>, such as yEd's shapes and colours, was dropped, but for labels", line);
            }

            return;
        }

        var key = keys.Find(id, Current.Scope);
        if (key is null)
        {
            import.Warn($"No key '{id}' is declared before its use; its data was kept as text under that name", line);
        }

        var (name, type) = key ?? (id, AttributeType.String);
        if (import.Value(content.Text, type, name, line) is { } value && !Current.Set(name, value))
        {
            import.Warn($"'{name}' was given twice, and the earlier value was dropped", line);
        }
    }
}
