using System.Net;
using System.Text.Encodings.Web;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>The secrets of a recording, which must not stay in it under another name or in another encoding.</summary>
internal sealed class RecordedSecrets(Variables variables)
{
    private readonly OrderedDictionary<string, Secret> known = [];

    /// <param name="variable">What already stands for it, if anything does.</param>
    public void Add(string hint, string value, Variable? variable = null)
    {
        if (Tokens.IsDistinctive(value) && (variable is not null || !known.ContainsKey(value)))
        {
            known[value] = new Secret(hint, value, variable);
        }
    }

    public bool AreIn(string text) =>
        known.Values.Any(secret => secret.Spellings.Any(spelling => text.Contains(spelling, StringComparison.Ordinal)));

    /// <summary>Replaces each that is still there.</summary>
    public void ReplaceRemaining(IReadOnlyList<RequestDraft> drafts)
    {
        var longestFirst = known.Values.OrderByDescending(secret => secret.Value.Length).ToList();
        foreach (var (index, draft) in drafts.Index())
        {
            foreach (var recorded in draft.Texts)
            {
                longestFirst.ForEach(secret => ReplaceRemaining(recorded, secret, index));
            }
        }
    }

    private void ReplaceRemaining(RecordedText recorded, Secret secret, int exchange)
    {
        foreach (var spelling in secret.Spellings)
        {
            for (var at = 0; (at = recorded.Text.IndexOf(spelling, at, StringComparison.Ordinal)) >= 0; at++)
            {
                if (recorded.IsFree(at, spelling.Length) && recorded.IsInValue(at, spelling.Length))
                {
                    var variable = secret.Variable?.Origin < exchange
                        ? secret.Variable
                        : variables.Input(secret.Hint, secret.Value);
                    variable.LastUse = Math.Max(variable.LastUse, exchange);
                    recorded.Replace(at, spelling.Length, variable);
                }
            }
        }
    }

    private sealed record Secret(string Hint, string Value, Variable? Variable)
    {
        public HashSet<string> Spellings { get; } =
        [
            Value,
            Uri.EscapeDataString(Value),
            WebUtility.UrlEncode(Value),
            WebUtility.HtmlEncode(Value),
            JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(Value),
            Uri.EscapeDataString(Uri.EscapeDataString(Value)),
        ];
    }
}
