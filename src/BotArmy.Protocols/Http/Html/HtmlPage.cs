using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using AngleSharp.Text;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Html;

/// <summary>A page as it came. It is parsed when something asks what is on it.</summary>
public sealed class HtmlPage(Uri uri, byte[] body, string? contentType)
{
    private const int LongestTitle = 80;

    [ThreadStatic]
    private static HtmlParser? parser;

    // A document is some twenty times the size of its text, so a bot that is thinking must not hold on to one.
    private WeakReference<IHtmlDocument>? parsed;

    public Uri Uri => uri;

    /// <summary>The Referrer-Policy header.</summary>
    public string? ReferrerPolicy { get; init; }

    public IHtmlDocument Document
    {
        get
        {
            if (parsed is null || !parsed.TryGetTarget(out var document))
            {
                parsed = new(document = Parser.ParseDocument(Source.AsMemory()));
            }

            return document;
        }
    }

    /// <summary>Whether <see cref="Document"/> is at hand, so that using it costs nothing.</summary>
    public bool IsParsed => parsed?.TryGetTarget(out _) == true;

    public string Source => Charsets.Decode(body, contentType);

    public string Title => field ??= Wording.OneLine(Document.Title ?? "");

    /// <summary>The name of the charset that its forms are sent in.</summary>
    public string Charset => Charsets.OfPage(body, contentType).WebName;

    /// <summary>Which page this is, for a cause: its path and its title.</summary>
    public string Description => Addresses.Fold(uri.AbsolutePath) + TitleClause;

    /// <summary>What follows its address in a cause.</summary>
    public string TitleClause => Title == "" ? "" : $", '{Wording.Short(Title, LongestTitle)}'";

    // As in a browser that runs scripts, what is in noscript is no part of the page.
    private static HtmlParser Parser => parser ??= new(
        new HtmlParserOptions { IsScripting = true, SkipComments = true, DisableElementPositionTracking = true });

    /// <summary>
    /// A document of the forms alone, without the rows and labels around them. It is far quicker to make.
    /// </summary>
    public IDocument ParseForms() => Parser.ParseDocument<Document, Element>(
        new TextSource(new ReadOnlyMemoryTextSource(Source.AsMemory())), new FormFilter().Pass);

    /// <summary>The address that an attribute of the document names, without its fragment.</summary>
    /// <returns>Null unless it is an HTTP address.</returns>
    public Uri? Resolve(IDocument document, string reference)
    {
        var given = document.Head?.Children.FirstOrDefault(
            each => each.LocalName == "base" && each.HasAttribute("href"));
        var root = given is not null && Uri.TryCreate(uri, given.GetAttribute("href"), out var named) ? named : uri;
        return !Uri.TryCreate(root, reference.Trim(), out var whole) || whole.Scheme is not ("http" or "https") ? null
            : whole.Fragment == "" ? whole
            : new Uri(whole.GetLeftPart(UriPartial.Query));
    }

    public bool IsSameOrigin(Uri other) => Origin.Of(other) == Origin.Of(uri);

    /// <summary>The styles, scripts and pictures that a browser would get from the page's own origin.</summary>
    public IEnumerable<Uri> Assets()
    {
        var document = Document;
        return document.QuerySelectorAll(
                "link[rel~=stylesheet i]:not([disabled]), script:not([nomodule]), img, input[type=image i]")
            .Select(each => each.GetAttribute(each.LocalName == "link" ? "href" : "src")
                ?? each.GetAttribute("srcset")?.Trim().Split(' ')[0].TrimEnd(','))
            .Where(reference => !string.IsNullOrWhiteSpace(reference))
            .Select(reference => Resolve(document, reference!))
            .OfType<Uri>()
            .Where(IsSameOrigin)
            .Distinct();
    }

    /// <summary>Says that the page lacks what a step needs.</summary>
    public PageMismatchException Lacks(string what, string instead) => new($"{what} (at {Description}). {instead}");
}
