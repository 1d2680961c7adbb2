using System.Net;
using System.Text.Encodings.Web;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>The secrets of a recording, which must not stay in it under another name or in another encoding.</summary>
internal sealed class RecordedSecrets(Variables variables)
{
    // Each spelling by its end, which is random also in a JWT. No distinctive secret is shorter.
    private const int KeyLength = 6;

    private readonly Dictionary<string, Secret> known = [];
    private readonly Dictionary<string, List<(string Spelling, string Value)>> spellings = [];

    /// <param name="variable">What already stands for it, if anything does.</param>
    public void Add(string hint, string value, Variable? variable = null)
    {
        if (!Tokens.IsDistinctive(value))
        {
            return;
        }

        if (!known.TryAdd(value, new Secret(hint, variable)))
        {
            known[value] = variable is null ? known[value] : new Secret(hint, variable);
            return;
        }

        foreach (var spelling in SpellingsOf(value).Distinct())
        {
            spellings.TryAdd(spelling[^KeyLength..], []);
            spellings[spelling[^KeyLength..]].Add((spelling, value));
        }
    }

    public bool AreIn(string text) => FindIn(text).Count > 0;

    /// <summary>Replaces each that is still there, the longest first.</summary>
    public void ReplaceRemaining(IReadOnlyList<RequestDraft> drafts)
    {
        foreach (var (index, draft) in drafts.Index())
        {
            foreach (var recorded in draft.Texts)
            {
                foreach (var (start, length, value) in FindIn(recorded.Text).OrderByDescending(each => each.Length))
                {
                    if (recorded.IsFree(start, length) && recorded.IsInValue(start, length))
                    {
                        recorded.Replace(start, length, VariableOf(value, index));
                    }
                }
            }
        }
    }

    private static string[] SpellingsOf(string value) =>
    [
        value,
        Uri.EscapeDataString(value),
        WebUtility.UrlEncode(value),
        WebUtility.HtmlEncode(value),
        JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(value),
        Uri.EscapeDataString(Uri.EscapeDataString(value)),
    ];

    private List<(int Start, int Length, string Value)> FindIn(string text)
    {
        var found = new List<(int, int, string)>();
        var byEnd = spellings.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var end = KeyLength; end <= text.Length; end++)
        {
            if (byEnd.TryGetValue(text.AsSpan(end - KeyLength, KeyLength), out var candidates))
            {
                found.AddRange(
                    from each in candidates
                    where text.AsSpan(0, end).EndsWith(each.Spelling)
                    select (end - each.Spelling.Length, each.Spelling.Length, each.Value));
            }
        }

        return found;
    }

    private Variable VariableOf(string value, int exchange)
    {
        var secret = known[value];
        var variable = secret.Variable?.Origin < exchange ? secret.Variable : variables.Input(secret.Hint, value);
        variable.LastUse = Math.Max(variable.LastUse, exchange);
        return variable;
    }

    private sealed record Secret(string Hint, Variable? Variable);
}
