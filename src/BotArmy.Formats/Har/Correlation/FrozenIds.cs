using BotArmy.Formats.Har.Drafting;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>Finds the writes that still name a row by its recorded id, and so would change that very row.</summary>
internal static class FrozenIds
{
    /// <param name="rows">Slots that are known to hold an id, though their names do not say so.</param>
    /// <returns>Each write's number, and the ids.</returns>
    public static IEnumerable<(int Draft, string[] Ids)> In(IReadOnlyList<RequestDraft> drafts, IReadOnlySet<Slot> rows)
    {
        var opened = new HashSet<RecordedId>();
        foreach (var (index, draft) in drafts.Index())
        {
            var address = draft.Exchange.First.Uri!;
            var own = (
                from recorded in draft.Content
                from slot in recorded.Slots
                where recorded.IsFree(slot.Start, slot.Length)
                select rows.Contains(slot) ? new RecordedId("", slot.Value) : RecordedId.Of(slot, address))
                .OfType<RecordedId>().ToList();

            // A form is as frozen as the address that its page was opened by.
            var ids = own.Concat(draft.OnPage is null ? [] : RecordedId.In(address).Where(opened.Contains));
            if (draft.Exchange.Writes && ids.Select(id => id.Value).Distinct().ToArray() is [_, ..] values)
            {
                yield return (index, values);
            }

            opened.UnionWith(own);
        }
    }
}
