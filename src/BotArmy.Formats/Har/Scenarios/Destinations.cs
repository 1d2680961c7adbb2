using BotArmy.Formats.Har.Correlation;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Protocols.Http.Expecting;
using BotArmy.Protocols.Http.Messages;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>
/// Has each write end where it did in the recording. A site that refuses a form mostly shows it again with 200, and
/// that is the only sign of it.
/// </summary>
internal sealed partial class Destinations(string mainHost, RecordedSecrets secrets)
{
    public ExchangeSettings Check(RequestDraft draft, ExchangeSettings settings)
    {
        if (draft.Exchange is not { Writes: true, Hops.Count: > 1 })
        {
            return settings;
        }

        var start = draft.Exchange.First.Uri!;
        var end = draft.Exchange.Last.Uri!;
        var pattern =
            (end.Authority == mainHost ? "" : $"{end.Scheme}://{end.Authority}") + Loosen(end.AbsolutePath, "*");

        // Where the path alone cannot tell, an error is often in the query. And it may be the very address of the form.
        pattern += start.AbsolutePath == end.AbsolutePath ? "?" + Loosen(end.Query.TrimStart('?'), "*") : "";
        var fitsStart = new UriExpectation(Wildcard.Mark(pattern), null).Matches(start, start);
        return settings with { ExpectUri = Template.Escape(pattern), ExpectRedirect = fitsStart };
    }

    /// <summary>A path or a query, with a mark in place of each id, token and secret.</summary>
    public string Loosen(string text, string mark) => Value().Replace(
        text,
        value => RecordedId.LooksLikeOne(Uri.UnescapeDataString(value.Value)) || secrets.AreIn(value.Value)
            ? mark
            : value.Value);

    [GeneratedRegex("(?<=[/=])[^/&=]+")]
    private static partial Regex Value();
}
