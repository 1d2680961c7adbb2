using BotArmy.Core.Text;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>Groups requests by page, and finds the pauses between them.</summary>
internal static class PageGrouping
{
    private const int LongestName = 60;

    private static readonly TimeSpan ThinkUnit = TimeSpan.FromMilliseconds(100);

    /// <remarks>
    /// Some recorders list no pages, and some one for the whole tab, so a navigation starts a page too.
    /// </remarks>
    /// <param name="titleOf">The title of the page that a request, by its number, led to; or empty.</param>
    public static List<ScenarioPage> Group(IReadOnlyList<RequestDraft> drafts, Func<int, string> titleOf)
    {
        var pages = new List<ScenarioPage>();
        var steps = new List<ScenarioStep>();
        var names = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, draft) in drafts.Index())
        {
            var exchange = draft.Exchange;
            var previous = index == 0 ? null : drafts[index - 1].Exchange.Last;
            var request = draft.ToSettings();
            var think = previous is null ? TimeSpan.Zero : Pause(previous, exchange.First);
            var path = Addresses.Mask(request.Uri.Split('?')[0]);
            if (previous is null || exchange.Last.IsNavigation || exchange.First.Page != previous.Page)
            {
                var title = PlainText.OneLine(titleOf(index));
                var name = PlainText.Fit(title == "" ? path : title, LongestName).TrimEnd();

                // Steps of one name share their figures, and a whole site may have one title.
                var uses = names[name] = names.GetValueOrDefault(name) + 1;
                steps = [];
                pages.Add(new ScenarioPage(think, uses == 1 ? name : $"{name} ({uses})", steps));
                think = TimeSpan.Zero;
            }

            // A query would make the step's name long, and different for each search.
            var stepName = request.Uri.Contains('?') ? $"{exchange.First.Method} {path}" : null;
            steps.Add(new ScenarioStep(think, stepName, request));
        }

        return pages;
    }

    private static TimeSpan Pause(HarEntry before, HarEntry after)
    {
        var gap = after.Start - before.Start - before.Duration;
        return gap < ThinkUnit ? TimeSpan.Zero
            : gap > Durations.Longest ? Durations.Longest
            : ThinkUnit * Math.Round(gap / ThinkUnit);
    }
}
