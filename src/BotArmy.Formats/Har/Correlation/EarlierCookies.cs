using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>A bot's jar fills as the browser's did, but for the cookies that were there before the recording.</summary>
internal static class EarlierCookies
{
    /// <summary>Sends each such cookie that looks like a session as an input, until a response sets it.</summary>
    /// <returns>Whether there was any.</returns>
    public static bool AskFor(IReadOnlyList<RequestDraft> drafts, Variables variables)
    {
        var wasLoggedIn = false;
        var set = new HashSet<string>();
        foreach (var draft in drafts)
        {
            var needed = draft.Exchange.First.SentCookies
                .Where(cookie => !set.Contains(cookie.Name) && FieldNames.HoldsSession(cookie.Name, cookie.Value))
                .ToList();
            if (needed.Count > 0)
            {
                var pairs = needed.Select(cookie => $"{cookie.Name}={cookie.Value}");
                var header = new RecordedText(string.Join("; ", pairs), []);
                var position = 0;
                foreach (var (name, value) in needed)
                {
                    var input = variables.Input($"{name} cookie", Uri.UnescapeDataString(value));
                    header.Replace(position + name.Length + 1, value.Length, input);
                    position += $"{name}={value}; ".Length;
                }

                draft.Headers.Add(("Cookie", header));
                wasLoggedIn = true;
            }

            set.UnionWith(draft.Exchange.Hops.SelectMany(hop => hop.SetCookies).Select(cookie => cookie.Name));
        }

        return wasLoggedIn;
    }
}
