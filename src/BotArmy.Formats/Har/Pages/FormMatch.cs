using AngleSharp.Dom;
using BotArmy.Formats.Har.Drafting;
using BotArmy.Protocols.Http.Forms;
using BotArmy.Protocols.Http.Html;
using BotArmy.Protocols.Http.Pages;

namespace BotArmy.Formats.Har.Pages;

/// <summary>
/// Finds the form that a recorded navigation submitted, and what the visitor changed in it. Whatever it proposes is
/// tried on the recorded page by the code that will run it, and must send what was recorded.
/// </summary>
/// <param name="isCreated">Whether the visit made the row of an id.</param>
internal sealed class FormMatch(HtmlPage page, RequestDraft draft, Func<RecordedId, bool> isCreated)
{
    private readonly ILookup<string, FieldDraft> sent = draft.SentFields.ToLookup(each => each.Name);

    public PageAction? Find() =>
        (from form in PageForm.AllOn(page)
         from button in form.Buttons.Where(WasPressed).Concat(form.Buttons.Where(each => each.Name == ""))
             .Append(form.Buttons.FirstOrDefault())
         let untouched = new FormFilling(form) { Button = button }.Submit()
         where GoesThere(untouched) && !IsForCreatedRow(untouched)
         let changes = Changes(untouched)
         where changes.DistinctBy(each => each.Name, StringComparer.InvariantCultureIgnoreCase).Count() == changes.Count
         from input in Inputs(form, button, changes)
         where Reproduces(input, form)
         select ToAction(input, changes)).FirstOrDefault();

    private static string Key(object? value) => value switch
    {
        FormFile file => $"file {file.Name}",
        FieldDraft { FileName: { } name } => $"file {name.Text}",
        FieldDraft { Content: RecordedText text } => Key(text.Text),
        _ => $"text {value}".ReplaceLineEndings("\n"),
    };

    private static IEnumerable<FormInput> Inputs(PageForm form, FormControl? button, List<Change> changes)
    {
        var fields = changes.ConvertAll(change => (change.Name, change.ToValue(AsRecorded)));

        // Where there is a choice of buttons, or nothing is typed, the button says what the step is for.
        string?[] buttons = button is null ? [null]
            : changes.Count == 0 || form.Buttons.Skip(1).Any() ? [button.Caption, button.Name, button.Value, null]
            : [null, button.Caption];
        string?[] selectors = form.Selector.Any(char.IsAsciiDigit) ? [null] : [null, form.Selector];
        return from selector in selectors
               from name in buttons
               where name != ""
               select new FormInput(fields, selector, name);
    }

    private static object? AsRecorded(FieldDraft field) => field is { FileName: { } name }
        ? new Hashtable { ["FileName"] = name.Text, ["Content"] = Array.Empty<byte>() }
        : (field.Content as RecordedText)?.Text;

    private static PageAction ToAction(FormInput input, List<Change> changes) => new(
        [.. changes.SelectMany(change => change.Values).SelectMany(each => each.Texts)],
        () => new FormSettings
        {
            Field = ArgumentTable.Of(
                changes.Select(change => (Template.Escape(change.Name), change.ToValue(each => each.ToValue()))),
                keepsNull: true),
            Selector = input.Selector is null ? null : Template.Escape(input.Selector),
            Button = input.Button is null ? null : Template.Escape(input.Button),
        });

    private bool WasPressed(FormControl button) => sent[button.Name].Any(each => Key(each) == Key(button.Value));

    private bool GoesThere(Submission submission) => draft.Exchange.First is var entry
        && submission.Method == entry.Method
        && (entry.Method == "GET"
            ? submission.Action?.GetLeftPart(UriPartial.Path) == entry.Uri!.GetLeftPart(UriPartial.Path)
            : submission.Action == entry.Uri);

    /// <summary>On the live page there is such a form in the row of every bot.</summary>
    private bool IsForCreatedRow(Submission submission) => Rows.Around(submission.Form.Element) is not null
        && RecordedId.In(submission.Action!).Concat(submission.Form.Controls.Select(each => IdOf(each, each.Value)))
            .Any(isCreated);

    private RecordedId IdOf(FormControl control, string value) =>
        new(Rows.OwnerOf(control.Element, value, page), value);

    private List<Change> Changes(Submission untouched)
    {
        var before = untouched.Entries.ToLookup(each => each.Name, each => each.Value);
        return
        [
            .. from name in sent.Select(each => each.Key).Union(before.Select(each => each.Key))
               where !before[name].Select(Key).SequenceEqual(sent[name].Select(Key))
               select ChangeOf(name, untouched.Form.Named(name)),
        ];
    }

    private Change ChangeOf(string name, List<FormControl> controls)
    {
        var shown = controls.FindAll(control => control.Type != "hidden");
        var values = sent[name].ToList();
        foreach (var hidden in shown.Count == 0 ? [] : controls.Except(shown))
        {
            values.Remove(values.Find(each => Key(each) == Key(hidden.Value))!);
        }

        // One box alone is just ticked, unless it is that of the only row in a table.
        var isFlag = shown is [{ Type: "checkbox" } box]
            && (box.Value == "1" ? !box.Element.Matches("tr *") : !RecordedId.LooksLikeOne(box.Value));
        return shown is [{ Type: "checkbox" }, ..] && (isFlag || values.Count == 0)
            ? new(name, [], values.Count > 0)
            : new(name, values.ConvertAll(value => ByLabel(value, shown)), null);
    }

    /// <summary>
    /// An id that was picked will be another on the live page, so the choice is named as the page names it.
    /// </summary>
    private FieldDraft ByLabel(FieldDraft field, List<FormControl> controls)
    {
        var choices = controls.SelectMany(control => control.Choices).ToList();
        if (field.Content is not RecordedText { Text: var value } || !RecordedId.LooksLikeOne(value)
            || choices.Find(choice => choice.Value == value) is not { } chosen)
        {
            return field;
        }

        var id = IdOf(chosen.Control, value);
        var others = choices.Where(choice => choice != chosen).SelectMany(choice => choice.Labels())
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var label =
            isCreated(id) ? null : chosen.Labels().FirstOrDefault(text => Rows.IsLabel(text) && !others.Contains(text));
        var asId = new RecordedText(value, [new(0, value.Length, "", value) { After = id.Owner }]);
        return label is not null ? field with { Content = new RecordedText(label, []) }
            : isCreated(id) || chosen.Control.Element.Matches("tr input") ? field with { Content = asId }
            : field;
    }

    private bool Reproduces(FormInput input, PageForm form)
    {
        try
        {
            var made = input.Submit(page);
            return GoesThere(made) && made.Form.Number == form.Number
                && made.Entries.Select(each => (each.Name, Key(each.Value))).Order()
                    .SequenceEqual(draft.SentFields.Select(each => (each.Name, Key(each))).Order());
        }
        catch (PageMismatchException)
        {
            return false;
        }
    }

    /// <param name="Flag">For checkboxes that are ticked or cleared, in place of values.</param>
    private sealed record Change(string Name, List<FieldDraft> Values, bool? Flag)
    {
        public object? ToValue(Func<FieldDraft, object?> convert) => Flag ?? Values switch
        {
            [] => null,
            [var only] => convert(only),
            _ => Values.Select(convert).ToArray(),
        };
    }
}
