using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>One form as it is filled in. It refuses what a user could not do with it.</summary>
public sealed class FormFilling(PageForm form)
{
    private const int MostListed = 10;

    private readonly Dictionary<FormControl, List<object>> changed = [];

    /// <summary>Null for the first, which is the one that Enter presses.</summary>
    public FormControl? Button { get; set; }

    public void Set(string name, object? value)
    {
        var controls = form.Named(name).FindAll(control => !control.IsDisabled);
        object?[] values = value is object?[] items ? items : [value];
        if (value is null)
        {
            controls.ForEach(control => changed[control] = []);
        }
        else if (controls.Count == 0)
        {
            throw form.Page.Lacks($"The field '{name}' is disabled", "A browser would not send it.");
        }
        else if (controls.TrueForAll(control => control.Submits))
        {
            Button = controls.Find(button => button.Value == UserValue.Text(value)) ?? controls[0];
        }
        else
        {
            // Frameworks put a hidden field beside a checkbox or a list, to be sent whatever is chosen.
            var shown = controls.FindAll(control => control.IsField && control.Type != "hidden");
            Set(name, shown.Count > 0 ? shown : controls, values);
        }
    }

    /// <summary>What the HTML standard calls the entry list, and where it goes.</summary>
    public Submission Submit()
    {
        var button = Button ?? form.Buttons.FirstOrDefault();
        var entries = new List<(string Name, object Value)>();
        foreach (var control in form.Controls)
        {
            if (control == button && control.Type == "image")
            {
                var lead = control.Name == "" ? "" : control.Name + ".";
                entries.AddRange((lead + "x", "0"), (lead + "y", "0"));
            }
            else if (control == button && control.Name != "" && !changed.ContainsKey(control))
            {
                entries.Add((control.Name, control.Value));
            }
            else if (control.IsField && !control.IsDisabled)
            {
                var values = changed.GetValueOrDefault(control) ?? (IsOverruled(control) ? [] : control.DefaultValues);
                entries.AddRange(values.Select(value => (control.Name, value)));
            }
        }

        return new Submission(form, button, entries);
    }

    /// <summary>Of several radio buttons that are marked as checked, the last is.</summary>
    private bool IsOverruled(FormControl control) => control.Type == "radio" && control.Element.HasAttribute("checked")
        && form.Controls.FindLast(
            other => other.Name == control.Name && other.Element.HasAttribute("checked")) != control;

    private void Set(string name, List<FormControl> controls, object?[] values)
    {
        if (controls[0].IsToggle || controls is [{ Type: "select", TakesMany: true }])
        {
            controls.ForEach(control => changed[control] = []);
            Tick(name, controls, values);
        }
        else if (controls is [{ Type: "file" } input] && (input.TakesMany || values.Length < 2))
        {
            changed[input] = [.. values.Select(value => FileOf(name, value)).DefaultIfEmpty(FormFile.None)];
        }
        else
        {
            RefuseMore(name, values, controls.Count);
            foreach (var (control, value) in controls.Zip(values))
            {
                changed[control] = value is null ? [] : [ValueFor(control, value)];
            }
        }
    }

    private void Tick(string name, List<FormControl> controls, object?[] values)
    {
        var choices = controls.SelectMany(control => control.Choices).ToList();
        RefuseMore(name, values, controls[0].Type == "radio" ? 1 : int.MaxValue);

        // A feed has only text, so there 'true' and 'false' do for $true and $false.
        var flag = controls[0].Type != "checkbox" ? null
            : values is [bool given] ? given
            : values is [string text] && controls.Count == 1 && bool.TryParse(text, out var parsed) ? parsed
            : (bool?)null;
        var chosen = flag is null
            ? values.Select(value => Choose(name, choices, UserValue.Text(value))).ToHashSet()
            : [.. choices.Where(_ => flag.Value)];
        foreach (var choice in choices.Where(chosen.Contains))
        {
            changed[choice.Control].Add(choice.Value);
        }
    }

    private object ValueFor(FormControl control, object value) => control.Type switch
    {
        "select" => Choose(control.Name, [.. control.Choices], UserValue.Text(value)).Value,
        "file" => FileOf(control.Name, value),
        _ when value is IDictionary or byte[] =>
            throw form.Page.Lacks($"The field '{control.Name}' takes no file", "Give it text."),
        _ => UserValue.Text(value),
    };

    private FormFile FileOf(string name, object? value) => FormFile.From(name, value)
        ?? throw form.Page.Lacks($"The field '{name}' takes a file", "Give it one from Get-Item, or bytes.");

    /// <summary>By its value, or else by what the page calls it.</summary>
    private FormChoice Choose(string name, List<FormChoice> choices, string wanted)
    {
        if (choices.Find(choice => choice.Value == wanted) is { } exact)
        {
            return exact;
        }

        var fitting = choices.FindAll(choice => ElementText.IsSame(choice.Value, wanted)
            || choice.Labels().Any(label => ElementText.IsSame(label, wanted)));
        return fitting.DistinctBy(choice => choice.Value).ToList() switch
        {
            [var only] => only,
            [] => throw form.Page.Lacks(
                $"The field '{name}' has no choice '{wanted}'",
                $"Its choices: {Wording.List(choices.Select(Describe), MostListed)}"),
            _ => throw form.Page.Lacks($"The field '{name}' has several choices '{wanted}'", "Give the value of one."),
        };

        static string Describe(FormChoice choice) =>
            choice.Labels().FirstOrDefault() is { } label && label != choice.Value
                ? $"'{label}' ({choice.Value})"
                : $"'{choice.Value}'";
    }

    private void RefuseMore(string name, object?[] values, int most)
    {
        if (values.Length > most)
        {
            throw form.Page.Lacks($"The field '{name}' was given {values.Length} values", $"It takes {most}.");
        }
    }
}
