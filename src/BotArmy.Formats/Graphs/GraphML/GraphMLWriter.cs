using System.Xml;
using BotArmy.Formats.Graphs.Common;
using Entry = System.Collections.Generic.KeyValuePair<string, object?>;

namespace BotArmy.Formats.Graphs.GraphML;

/// <summary>Writes GraphML. A name that holds both text and numbers gets a key for each.</summary>
internal sealed class GraphMLWriter(GraphExport export, XmlWriter xml)
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";
    private readonly OrderedDictionary<(string Scope, string Name, AttributeType Kind), (string Id, AttributeType Type)>
        keys = [];

    public static void Write(GraphExport export, TextWriter text)
    {
        var indent = Math.Max(export.Options.Indent, 0);
        if (export.Options.XmlDeclaration)
        {
            // XmlWriter would declare UTF-16 for a string, which is wrong once the string is saved.
            text.Write("""<?xml version="1.0" encoding="UTF-8"?>""" + (indent > 0 ? "\n" : ""));
        }

        using (var xml = XmlWriter.Create(text, new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            Indent = indent > 0,
            IndentChars = new string(' ', indent),
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        }))
        {
            new GraphMLWriter(export, xml).WriteDocument();
        }

        text.Write(indent > 0 ? "\n" : "");
    }

    private static AttributeType KindOf(AttributeType type) => type >= AttributeType.Int ? AttributeType.Double : type;

    private static string Legal(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
        ? string.Concat(text.EnumerateRunes().Select(rune =>
            !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar))
        : text;

    private static string Id(string id) => Legal(id) == id ? id : throw new InvalidStructureDataException(
        $"'{Legal(id)}' has a control character, which an id or a name in XML cannot. Take it out.");

    private void WriteDocument()
    {
        xml.WriteStartElement("graphml", Namespace);
        WriteKeys();
        var directed = export.Direction != GraphDirection.Undirected;
        xml.WriteStartElement("graph", Namespace);
        xml.WriteAttributeString("id", "G");
        xml.WriteAttributeString("edgedefault", directed ? "directed" : "undirected");
        WriteData("graph", export.Attributes);
        foreach (var (id, attributes) in export.Nodes)
        {
            xml.WriteStartElement("node", Namespace);
            xml.WriteAttributeString("id", Id(id));
            WriteData("node", attributes);
            xml.WriteEndElement();
        }

        foreach (var edge in export.Edges)
        {
            xml.WriteStartElement("edge", Namespace);
            if (export.NeedsEdgeIds)
            {
                xml.WriteAttributeString("id", Id(edge.Id));
            }

            xml.WriteAttributeString("source", edge.From);
            xml.WriteAttributeString("target", edge.To);
            if (edge.IsDirected != directed)
            {
                xml.WriteAttributeString("directed", "false");
            }

            WriteData("edge", edge.Attributes);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    private void WriteKeys()
    {
        var ids = new HashSet<string>();
        Declare("graph", export.Attributes);
        Declare("node", export.Nodes.SelectMany(node => node.Attributes));
        Declare("edge", export.Edges.SelectMany(edge => edge.Attributes));
        foreach (var ((scope, name, _), (id, type)) in keys)
        {
            xml.WriteStartElement("key", Namespace);
            xml.WriteAttributeString("id", id);
            xml.WriteAttributeString("for", scope);
            xml.WriteAttributeString("attr.name", Id(name));
            xml.WriteAttributeString("attr.type", type.ToString().ToLowerInvariant());
            xml.WriteEndElement();
        }

        void Declare(string scope, IEnumerable<Entry> attributes)
        {
            foreach (var (name, value) in attributes)
            {
                var type = AttributeTypes.Of(value!);
                var key = (scope, name, KindOf(type));
                keys[key] = keys.TryGetValue(key, out var known)
                    ? (known.Id, AttributeTypes.Widen(known.Type, type)!.Value)
                    : (name is "label" or "weight" && ids.Add(name) ? name : $"d{keys.Count}", type);
            }
        }
    }

    private void WriteData(string scope, Entry[] attributes)
    {
        foreach (var (name, value) in attributes)
        {
            var text = UserValue.Text(value);
            var legal = Legal(text);
            if (legal != text)
            {
                export.Warnings.Add($"'{name}' holds a character that XML cannot, which was replaced by U+FFFD");
            }

            xml.WriteStartElement("data", Namespace);
            xml.WriteAttributeString("key", keys[(scope, name, KindOf(AttributeTypes.Of(value!)))].Id);
            xml.WriteString(legal);
            xml.WriteEndElement();
        }
    }
}
