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
            foreach (var passage in draft.Passages)
            {
                foreach (var slot in passage.Slots.SelectMany(slot => WithInner(slot, passage)))
                {
                    token.ThrowIfCancellationRequested();
                    Fill(passage, new RequestValue(slot, draft.Exchange.First.Uri!, passwordFields.Contains(slot.Name)));
                }
            }

            responses.Add(new RecordedResponse(draft.Exchange));
            passwordFields.UnionWith(responses[^1].Markup.PasswordFields.Where(name => name != ""));
        }
    }

    private static IEnumerable<Slot> WithInner(Slot slot, RecordedText passage) =>
        slot.IsNumber ? [slot] : Slots.Within(slot, passage.Text).Prepend(slot);

    private void Fill(RecordedText passage, RequestValue wanted)
    {
        if (!(wanted.IsWorthSeeking || wanted.IsSecret) || !passage.IsFree(wanted.Slot.Start, wanted.Slot.Length))
        {
            return;
        }

        var variable = wanted.IsWorthSeeking ? Trace(wanted) : null;
        if (wanted.IsSecret)
        {
            SawPassword |= wanted.IsPassword;
            variable ??= variables.Input(wanted.Hint, wanted.Value);
            secrets.Add(wanted.Hint, wanted.Value, variable);
        }

        if (variable is not null)
        {
            variable.LastUse = responses.Count;
            passage.Replace(wanted.Slot.Start, wanted.Slot.Length, variable);
        }
    }

    /// <summary>
    /// A form's field or a cookie comes from the latest response that has it, since a server may renew it on each
    /// page. Any other value comes from the first, which made it, and not from a list that only shows it.
    /// </summary>
    private Variable? Trace(RequestValue wanted)
    {
        var inOrder = Enumerable.Range(0, responses.Count);
        var isTyped = typed.Contains(wanted.Identity);
        if (isTyped && !wanted.IsSecret)
        {
            return null;
        }

        // A secret that was typed may still be renewed by a form or a cookie.
        var unlessTyped = isTyped ? [] : inOrder;
        var found = Seek(wanted, inOrder.Reverse(), response => response.FieldSources(wanted))
            ?? Seek(wanted, unlessTyped, response => response.DataSources(wanted))
            ?? Seek(wanted, inOrder.Reverse(), response => response.CookieSources(wanted))
            ?? Seek(wanted, unlessTyped, response => response.TextSources(wanted));
        if (found is null)
        {
            typed.Add(wanted.Identity);
        }

        return found;
    }

    private Variable? Seek(
        RequestValue wanted, IEnumerable<int> order, Func<RecordedResponse, IEnumerable<string>> sourcesIn) =>
        (from index in order
         from source in sourcesIn(responses[index])
         where !secrets.AreIn(source) && !Echoes(drafts[index], wanted)
         select variables.Extraction(wanted.Hint, index, source)).FirstOrDefault();

    private static bool Echoes(RequestDraft draft, RequestValue wanted) => wanted is { IsToken: true, IsSecret: false }
        && draft.Passages.Any(passage => passage.Text.Contains(wanted.Value, StringComparison.Ordinal));
}
