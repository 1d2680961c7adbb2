using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.Http.Expecting;

/// <summary>-ExpectUri: where a request ends. The query counts only if the pattern has a question mark.</summary>
/// <param name="pattern">An address as <see cref="Wildcard.Mark"/> leaves it.</param>
public sealed class UriExpectation(string pattern, Uri? baseUri) : IExpectation
{
    private readonly string[] halves = pattern.Split('#')[0].Trim().Split('?', 2);

    private bool IsWhole => halves[0].StartsWith(Wildcard.Any) || Addresses.IsAbsolute(halves[0]);

    public string? Judge(Reply reply) => Matches(reply.Uri, reply.Start)
        ? null
        : $"Expected to end at {Addresses.Mask(Wildcard.Unmark(pattern))}, ended at "
            + (IsWhole || !IsAtHome(reply.Uri, reply.Start) ? ServerOf(reply.Uri) : "")
            + (halves.Length > 1 ? reply.Uri.PathAndQuery : reply.Uri.AbsolutePath);

    /// <param name="start">Where the request was sent.</param>
    public bool Matches(Uri uri, Uri start)
    {
        var path = new Wildcard(Uri.UnescapeDataString(IsWhole ? halves[0] : "/" + halves[0].TrimStart('/')), false);
        var actual = Uri.UnescapeDataString(uri.AbsolutePath);
        var root = Uri.UnescapeDataString(baseUri?.AbsolutePath.TrimEnd('/') ?? "");
        var pathFits = IsWhole
            ? path.Matches(ServerOf(uri) + actual) || (actual == "/" && path.Matches(ServerOf(uri)))
            : IsAtHome(uri, start) && (path.Matches(actual)
                || (actual.StartsWith(root + "/", StringComparison.Ordinal) && path.Matches(actual[root.Length..])));
        return pathFits && (halves is not [_, var query]
            || new Wildcard(Decode(query), false).Matches(Decode(uri.Query.TrimStart('?'))));
    }

    private static string ServerOf(Uri uri) => $"{uri.Scheme}://{uri.Authority}";

    private static string Decode(string query) => Uri.UnescapeDataString(query.Replace('+', ' '));

    /// <summary>A login page on another host may well have the path that was expected.</summary>
    private bool IsAtHome(Uri uri, Uri start) => uri.Authority == (baseUri ?? start).Authority;
}
