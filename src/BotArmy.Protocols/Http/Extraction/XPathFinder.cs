using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using AngleSharp.Dom;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>The source xpath:, for XML and for pages.</summary>
internal sealed class XPathFinder : IFinder
{
    private readonly XPathExpression expression;

    /// <exception cref="FormatException">The text is no XPath.</exception>
    public XPathFinder(string text)
    {
        try
        {
            expression = XPathExpression.Compile(XPathText.WithoutNamespaces(text));

            // An unknown function or a variable shows only now.
            new XDocument().CreateNavigator().Evaluate(expression.Clone());
        }
        catch (XPathException)
        {
            throw new FormatException("It is not valid XPath 1.0, such as '//Order/@id'.");
        }
    }

    public bool TryFind(ExtractionSource from, out object? value) =>
        (value = Values(from).FirstOrDefault()) is not null;

    public object?[] FindAll(ExtractionSource from) => [.. Values(from)];

    /// <summary>A document type is passed over, so no entity is expanded and no file is fetched.</summary>
    internal static XPathNavigator Read(ExtractionSource from)
    {
        if (from.IsHtml)
        {
            return new XDocument(Copy(from.Page.Document.DocumentElement)).CreateNavigator();
        }

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var reader = XmlReader.Create(new StringReader(from.Text.TrimStart()), settings);
        return new XPathDocument(reader).CreateNavigator();
    }

    private static XElement Copy(IElement element) => new(
        XmlConvert.EncodeLocalName(element.LocalName),
        element.Attributes.Where(each => each.Name != "xmlns")
            .Select(each => new XAttribute(XmlConvert.EncodeLocalName(each.Name), each.Value)),
        element.ChildNodes.Select(node => node is IElement child ? Copy(child) : (object?)(node as IText)?.Data));

    private IEnumerable<object> Values(ExtractionSource from) => from.Xml.Evaluate(expression.Clone()) switch
    {
        XPathNodeIterator nodes => nodes.Cast<XPathNavigator>().Select(node =>
            from.IsHtml && node.NodeType != XPathNodeType.Attribute ? Wording.OneLine(node.Value) : node.Value),

        // string() and number() give these where there is no such node.
        "" or double.NaN => [],
        double number when double.IsInteger(number) && Math.Abs(number) <= int.MaxValue => [(int)number],
        var other => [other],
    };
}
