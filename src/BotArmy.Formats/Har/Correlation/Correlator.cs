using BotArmy.Formats.Har.Drafting;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// Goes through the requests in order. A value that came from an earlier response becomes an extraction, a secret that
/// did not becomes an input, and the rest stay as they are.
/// </summary>
internal sealed class Correlator(IReadOnlyList<RequestDraft> drafts, Variables variables, RecordedSecrets secrets)
{
    private readonly List<RecordedResponse> responses = [];
    private readonly HashSet<string> passwordFields = [];

    // Values that the client sent before any response had them. A response that has them later is only an echo.
    private readonly HashSet<(string?, string)> typed = [];

    public IReadOnlyList<RecordedResponse> Responses => responses;

    /// <summary>Whether the visit logs in, and so needs no session from before it began.</summary>
    public bool SawPassword { get; private set; }

    public void Run(CancellationToken token)
    {
        foreach (var draft in drafts)
        {
            foreach (var recorded in draft.Texts)
            {
                foreach (var slot in recorded.Slots.SelectMany(slot => WithInner(slot, recorded)))
                {
                    token.ThrowIfCancellationRequested();
                    var sent = new RequestValue(slot, draft.Exchange.First.Uri!, passwordFields.Contains(slot.Name));
                    Fill(recorded, sent);
                }
            }

            responses.Add(new RecordedResponse(draft.Exchange));
            passwordFields.UnionWith(responses[^1].Markup.PasswordFields.Where(name => name != ""));
        }
    }

    private static IEnumerable<Slot> WithInner(Slot slot, RecordedText recorded) =>
        slot.IsNumber ? [slot] : Slots.Within(slot, recorded.Text).Prepend(slot);

    private void Fill(RecordedText recorded, RequestValue sent)
    {
        if (!(sent.MayBeFromResponse || sent.IsSecret) || !recorded.IsFree(sent.Slot.Start, sent.Slot.Length))
        {
            return;
        }

        var variable = sent.MayBeFromResponse ? FindOrigin(sent) : null;
        if (sent.IsSecret)
        {
            SawPassword |= sent.IsPassword;
            variable ??= variables.Input(sent.Hint, sent.Value);
            secrets.Add(sent.Hint, sent.Value, variable);
        }

        if (variable is not null)
        {
            variable.LastUse = responses.Count;
            recorded.Replace(sent.Slot.Start, sent.Slot.Length, variable);
        }
    }

    /// <summary>
    /// A form's field or a cookie comes from the latest response that has it, since a server may renew it on each
    /// page. Any other value comes from the first, which made it, and not from a list that only shows it.
    /// </summary>
    private Variable? FindOrigin(RequestValue sent)
    {
        var inOrder = Enumerable.Range(0, responses.Count);
        var isTyped = typed.Contains(sent.Identity);
        if (isTyped && !sent.IsSecret)
        {
            return null;
        }

        // A secret that was typed may still be renewed by a form or a cookie.
        var unlessTyped = isTyped ? [] : inOrder;
        var found = FindSource(sent, inOrder.Reverse(), response => response.FieldSources(sent))
            ?? FindSource(sent, unlessTyped, response => response.DataSources(sent))
            ?? FindSource(sent, inOrder.Reverse(), response => response.CookieSources(sent))
            ?? FindSource(sent, unlessTyped, response => response.TextSources(sent));
        if (found is null)
        {
            typed.Add(sent.Identity);
        }

        return found;
    }

    private Variable? FindSource(
        RequestValue sent, IEnumerable<int> order, Func<RecordedResponse, IEnumerable<string>> sourcesIn) =>
        (from index in order
         from source in sourcesIn(responses[index])
         where !secrets.AreIn(source) && !Echoes(drafts[index], sent)
         select variables.Extraction(sent.Hint, index, source)).FirstOrDefault();

    private static bool Echoes(RequestDraft draft, RequestValue sent) => sent is { IsToken: true, IsSecret: false }
        && draft.Texts.Any(recorded => recorded.Text.Contains(sent.Value, StringComparison.Ordinal));
}
