namespace BotArmy.Protocols.Http.Messages;

/// <summary>Turns the text of a URI into an address to call, and into a name to count it under.</summary>
public static partial class Addresses
{
    public static bool IsAbsolute(string text) => Scheme().IsMatch(text);

    /// <summary>
    /// Puts a relative URI under the base's path, unless it starts with that path, as a server's own links do.
    /// The schemes ws and wss come back as http and https, which is what cookies and handshakes go by.
    /// </summary>
    public static Uri Resolve(Uri? baseUri, string text)
    {
        text = text.Trim();
        var whole = text.Length == 0 ? text
            : !IsAbsolute(text) ? Join(baseUri ?? throw NeedsBase(text), text)
            : text.StartsWith("ws", StringComparison.OrdinalIgnoreCase) ? "http" + text[2..]
            : text;
        return Uri.TryCreate(whole, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new BotArmyException(
                ErrorId.InvalidArgument,
                $"'{Mask(WithoutQuery(text))}' is not an HTTP address. Write it as /path or as https://host/path.");
    }

    public static BotArmyException NeedsBase(string text) => new(
        ErrorId.InvalidArgument,
        $"The URI '{WithoutQuery(text)}' is relative, and the run has no -BaseUri. "
        + "Add one, such as -BaseUri http://localhost:8080, or write the URI in full.");

    /// <summary>The text with no user name or password.</summary>
    public static string Mask(string text) => text.Contains('@') ? Login().Replace(text, "") : text;

    /// <summary>The path alone, with {id} for each number or GUID, so that like requests share a step.</summary>
    public static string Fold(string text) =>
        Identifier().Replace(Server().Replace(WithoutQuery(text), ""), "{id}") is { Length: > 0 } path ? path : "/";

    private static string WithoutQuery(string text) =>
        text.AsSpan().IndexOfAny('?', '#') is >= 0 and var end ? text[..end] : text;

    private static string Join(Uri baseUri, string text)
    {
        var path = baseUri.AbsolutePath.AsSpan().TrimEnd('/');
        var root = baseUri.AbsoluteUri.AsSpan(..^baseUri.AbsolutePath.Length);
        if (text[0] == '?')
        {
            return baseUri.AbsoluteUri + text;
        }

        var hasPath = text.AsSpan().StartsWith(path) && text.AsSpan(path.Length) is [] or ['/' or '?', ..];
        return string.Concat(root, hasPath ? "" : path, text[0] == '/' ? "" : "/", text);
    }

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9+.-]*://")]
    private static partial Regex Scheme();

    [GeneratedRegex("^[A-Za-z]+://[^/]*")]
    private static partial Regex Server();

    [GeneratedRegex("(?<=^[A-Za-z]+://)[^/?#]*@")]
    private static partial Regex Login();

    [GeneratedRegex("(?<=/)(?:[0-9]+|[0-9A-Fa-f]{8}(?:-?[0-9A-Fa-f]{4}){3}-?[0-9A-Fa-f]{12})(?=/|$)")]
    private static partial Regex Identifier();
}
