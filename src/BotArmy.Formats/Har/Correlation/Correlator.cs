using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Har.Pages;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// Goes through the requests in order. A value that came from an earlier response becomes an extraction, a secret that
/// did not becomes an input, and the rest stay as they are.
/// </summary>
internal sealed class Correlator(
    IReadOnlyList<RequestDraft> drafts, Variables variables, RecordedSecrets secrets, CreatedIds created)
{
    /// <summary>
    /// How many of the responses that may hold a value are searched for it. It keeps the time linear.
    /// </summary>
    private const int MostSearched = 30;

    private readonly List<RecordedResponse> responses = [];
    private readonly HashSet<string> passwordFields = [];
    private readonly Dictionary<string, List<(int Response, PageField Field)>> fields = [];

    // What the first search for a value found. Null if the client sent it before any response had it: a response that
    // has it later is only an echo.
    private readonly Dictionary<(string?, string, bool), Variable?> origins = [];

    /// <summary>Whether the visit logs in, and so needs no session from before it began.</summary>
    public bool SawPassword { get; private set; }

    /// <summary>The slots that hold the id of a row on a page, and for which no source was found.</summary>
    public HashSet<Slot> FrozenRows { get; } = new(ReferenceEqualityComparer.Instance);

    public void Run(CancellationToken token)
    {
        var wanted = drafts.SelectMany(SlotsOf).Select(each => each.Slot.Value).ToHashSet();
        var index = new ResponseIndex(wanted);
        foreach (var draft in drafts)
        {
            var written = draft.Body.Fields.Count == 0 ? [] : draft.Body.Texts.ToHashSet();
            foreach (var (recorded, slot) in SlotsOf(draft))
            {
                token.ThrowIfCancellationRequested();
                if (recorded.IsFree(slot.Start, slot.Length))
                {
                    var sent = new RequestValue(slot, draft.Exchange.First.Uri!, passwordFields.Contains(slot.Name));
                    var isWritten = draft.Exchange.Writes && written.Contains(recorded);
                    Fill(recorded, sent, sent.IsPassword ? null : FindOrigin(sent, isWritten, index));
                }
            }

            Receive(draft, wanted, index);
        }
    }

    private static IEnumerable<(RecordedText Text, Slot Slot)> SlotsOf(RequestDraft draft) =>
        from recorded in draft.Texts
        from outer in recorded.Slots
        from slot in outer.IsNumber ? [outer] : Slots.Within(outer, recorded.Text).Prepend(outer)
        select (recorded, slot);

    private static IEnumerable<T> Latest<T>(List<T> items) =>
        Enumerable.Range(1, Math.Min(items.Count, MostSearched)).Select(back => items[^back]);

    private static bool Echoes(RequestDraft draft, RequestValue sent) => sent is { IsToken: true, IsSecret: false }
        && draft.Texts.Any(recorded => recorded.Text.Contains(sent.Value, StringComparison.Ordinal));

    private void Receive(RequestDraft draft, HashSet<string> wanted, ResponseIndex index)
    {
        var response = new RecordedResponse(draft.Exchange);
        foreach (var text in response.Texts)
        {
            index.Add(responses.Count, text);
        }

        if (draft.Exchange.Last.Page is { } page)
        {
            passwordFields.UnionWith(
                page.Document.QuerySelectorAll("input[type=password i][name]")
                    .Select(box => box.GetAttribute("name")!));
            passwordFields.Remove("");
            foreach (var field in PageField.AllOn(page, wanted))
            {
                fields.TryAdd(field.Value, []);
                fields[field.Value].Add((responses.Count, field));
            }
        }

        responses.Add(response);
    }

    private void Fill(RecordedText recorded, RequestValue sent, Variable? variable)
    {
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
    /// <param name="isWritten">It is a posted field, which a page may have given whatever it looks like.</param>
    private Variable? FindOrigin(RequestValue sent, bool isWritten, ResponseIndex index)
    {
        var onPages = sent.Slot.IsNumber || !(isWritten || sent.MayBeFromResponse) ? []
            : Latest(fields.GetValueOrDefault(sent.Value) ?? [])
                .Where(each => sent.IsToken || each.Field.Name == sent.Slot.Name).ToList();
        var row = onPages.Select(each => each.Field.Row).FirstOrDefault();
        var found = FindCreated(sent, row ?? new(sent.Owner ?? "", sent.Value))
            ?? onPages
                .Select(each => FindIn([each.Response], sent, page => page.Tried(each.Field.Sources, sent), true))
                .FirstOrDefault(variable => variable is not null)
            ?? (sent.MayBeFromResponse ? FindInData(sent, index.Find(sent)) : null);
        if (found is null && row is not null)
        {
            FrozenRows.Add(sent.Slot);
        }

        return found;
    }

    private Variable? FindCreated(RequestValue sent, RecordedId id) =>
        !sent.Slot.IsNumber && created.Find(id, responses.Count) is var (exchange, source)
        && responses[exchange].Tried([source], sent).Any() && !Echoes(drafts[exchange], sent)
            ? variables.Extraction($"{id.Owner} id", exchange, source)
            : null;

    private Variable? FindInData(RequestValue sent, List<int> candidates)
    {
        var key = (sent.Identity.Owner, sent.Value, sent.Slot.IsNumber);
        if (origins.TryGetValue(key, out var known))
        {
            // A cookie may be renewed, also if it is a secret that the client had first.
            var isRenewed =
                known is null ? sent.IsSecret : known.Source!.StartsWith("cookie:", StringComparison.Ordinal);
            return (isRenewed ? FindIn(Latest(candidates), sent, response => response.CookieSources(sent)) : null)
                ?? known;
        }

        // A small number is in most responses, and the one that gave it is most likely at either end.
        var inOrder = candidates.Take(MostSearched).Union(Latest(candidates).Reverse()).ToList();
        var wasTyped = origins.TryGetValue(key with { IsNumber = !key.IsNumber }, out var twin) && twin is null;
        return origins[key] = wasTyped ? null
            : FindIn(inOrder, sent, response => response.DataSources(sent))
            ?? FindIn(Latest(candidates), sent, response => response.CookieSources(sent))
            ?? FindIn(inOrder, sent, response => response.TextSources(sent));
    }

    /// <param name="isField">A page may rightly hold in a field what the request for it sent.</param>
    private Variable? FindIn(
        IEnumerable<int> order,
        RequestValue sent,
        Func<RecordedResponse, IEnumerable<string>> sourcesIn,
        bool isField = false) =>
        (from number in order
         from source in sourcesIn(responses[number])
         where !secrets.AreIn(source) && (isField || !Echoes(drafts[number], sent))
         select variables.Extraction(sent.Hint, number, source)).FirstOrDefault();
}
