using BotArmy.Core.Text;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Reading;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>Groups requests by page, and finds those that overlapped and the pauses between the rest.</summary>
internal static class PageGrouping
{
    private const int LongestName = 60;

    private static readonly TimeSpan ThinkUnit = TimeSpan.FromMilliseconds(100);

    // Recorders round their times, and take them on several threads.
    private static readonly TimeSpan LeastOverlap = TimeSpan.FromMilliseconds(2);

    /// <remarks>
    /// Some recorders list no pages, and some one for the whole tab, so a navigation starts a page too.
    /// </remarks>
    /// <param name="titleOf">What to call the page that a request led to.</param>
    public static List<ScenarioPage> Group(
        IReadOnlyList<RequestDraft> drafts, IReadOnlyList<ScenarioStep> steps, Func<RequestDraft, string> titleOf)
    {
        var pages = new List<ScenarioPage>();
        var names = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var firstOfBatch = 0;
        var firstAnswer = DateTimeOffset.MinValue;
        DateTimeOffset? lastEnd = null;
        foreach (var (index, draft) in drafts.Index())
        {
            var exchange = draft.Exchange;
            var think = lastEnd is { } end ? Pause(exchange.First.Start - end) : TimeSpan.Zero;
            if (index == 0 || exchange.Last.IsNavigation
                || exchange.First.PageId != drafts[index - 1].Exchange.Last.PageId)
            {
                var name = PlainText.Fit(titleOf(draft), LongestName).TrimEnd();

                // Steps of one name share their figures, and a whole site may have one title.
                var uses = names[name] = names.GetValueOrDefault(name) + 1;
                pages.Add(new ScenarioPage(think, uses == 1 ? name : $"{name} ({uses})", []));
                think = TimeSpan.Zero;
            }

            // A request that began before any of a batch was answered cannot have waited for one of them.
            var overlaps = pages[^1].Batches.Count > 0 && firstAnswer - exchange.First.Start >= LeastOverlap
                && !exchange.IsNavigation && !drafts[firstOfBatch].Exchange.IsNavigation
                && draft.Texts.SelectMany(text => text.Variables).All(variable => variable.Origin < firstOfBatch);
            if (!overlaps)
            {
                pages[^1].Batches.Add(new ScenarioBatch(think, []));
                firstOfBatch = index;
            }

            pages[^1].Batches[^1].Steps.Add(steps[index]);
            var answer = EndOf(exchange.First) - exchange.First.Download;
            firstAnswer = overlaps && firstAnswer < answer ? firstAnswer : answer;
            lastEnd = overlaps && lastEnd > EndOf(exchange.Last) ? lastEnd : EndOf(exchange.Last);
        }

        return pages;
    }

    private static DateTimeOffset EndOf(HarEntry entry) =>
        entry.Duration < DateTimeOffset.MaxValue - entry.Start - TimeSpan.FromDays(1)
            ? entry.Start + entry.Duration
            : entry.Start;

    private static TimeSpan Pause(TimeSpan gap) => gap < ThinkUnit ? TimeSpan.Zero
        : gap > Durations.Longest ? Durations.Longest
        : ThinkUnit * Math.Round(gap / ThinkUnit);
}
