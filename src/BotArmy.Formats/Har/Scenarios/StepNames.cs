using BotArmy.Formats.Har.Correlation;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Formats.Recordings;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Scenarios;

/// <summary>
/// Names each step by its method and path. A query would make the name long, and different for each search. But where
/// one address serves several purposes, the name keeps what tells them apart.
/// </summary>
internal static partial class StepNames
{
    public static string[] Of(IReadOnlyList<RequestDraft> drafts, Destinations destinations, RecordedSecrets secrets)
    {
        var names = drafts.Select(draft => $"{draft.Exchange.First.Method} {PathOf(draft, destinations)}").ToArray();
        TellApart(same => same.ConvertAll(draft => CommandOf(draft, secrets)));
        TellApart(OwnFields);
        return names;

        void TellApart(Func<List<RequestDraft>, List<string>> marksOf)
        {
            foreach (var same in Enumerable.Range(0, names.Length).GroupBy(index => names[index]).ToList())
            {
                var marks = marksOf([.. same.Select(index => drafts[index])]);
                foreach (var (index, mark) in marks.Distinct().Count() > 1 ? same.Zip(marks) : [])
                {
                    names[index] = $"{names[index]} {mark}".TrimEnd();
                }
            }
        }
    }

    public static string PathOf(RequestDraft draft, Destinations destinations) => draft.OnPage is null
        ? Addresses.Mask(draft.Uri.ToTemplate().Split('?')[0])
        : draft.Server + destinations.Loosen(draft.Exchange.First.Uri!.AbsolutePath, "{id}");

    /// <summary>The fields by which frameworks choose what to do, such as do=login or do[save].</summary>
    private static string CommandOf(RequestDraft draft, RecordedSecrets secrets) => string.Join(' ', (
        from slot in draft.Body.Texts.Prepend(draft.Uri).SelectMany(text => text.Slots)
        let command = Command().Match(slot.Name)
        where command.Success
        let mark = command.Groups["key"].Success ? slot.Name : $"{slot.Name}={slot.Value}"
        where (command.Groups["key"].Success || (Word().IsMatch(slot.Value) && !Tokens.IsToken(slot.Value)))
            && !secrets.AreIn(mark)
        select mark).Distinct());

    /// <summary>For each form, its first field that not all of them have.</summary>
    private static List<string> OwnFields(List<RequestDraft> drafts)
    {
        var forms = drafts.ConvertAll(draft => draft.Body.Fields.Select(each => each.Name).Distinct().ToList());
        var uses = forms.SelectMany(names => names).CountBy(name => name).ToDictionary();
        return forms.ConvertAll(names =>
            names.Find(name => uses[name] < forms.Count && Word().IsMatch(name) && !Tokens.IsToken(name)) is { } own
                ? $"({own})"
                : "");
    }

    [GeneratedRegex(
        @"\A_?(?:do|action|act|op|cmd|command|method|handler|mode|task|view|operationName|controller|option|route"
        + @"|module)(?<key>\[[a-z_]+\])?\z",
        RegexOptions.IgnoreCase,
        "")]
    private static partial Regex Command();

    [GeneratedRegex(@"\A[A-Za-z_][\w./-]{0,39}\z")]
    private static partial Regex Word();
}
