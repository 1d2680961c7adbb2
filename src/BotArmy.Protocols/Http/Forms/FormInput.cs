using AngleSharp.Css.Dom;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>What a user does with a form. It finds that form on a page, and says what a browser would send.</summary>
/// <param name="Fields">Each value is null, text, a boolean, a file or an array of these.</param>
public sealed record FormInput(IReadOnlyList<(string Name, object? Value)> Fields, string? Selector, string? Button)
{
    private const int MostListed = 5;

    /// <summary>The selector, if it has been parsed already.</summary>
    public ISelector? Parsed { get; init; }

    /// <exception cref="PageMismatchException">The page has no such form, field, choice or button.</exception>
    public Submission Submit(HtmlPage page)
    {
        try
        {
            if (Selector is null && !page.IsParsed)
            {
                return Submit(page, PageForm.AllIn(page.ParseForms(), page));
            }
        }
        catch (PageMismatchException)
        {
            // A choice may be named by a label or a row that lies outside its form.
        }

        return Submit(page, PageForm.AllOn(page));
    }

    private Submission Submit(HtmlPage page, List<PageForm> all)
    {
        var selected = Selector is null ? all : Select(page, all);
        var fitting = selected.FindAll(form => !Missing(form).Any());
        if (fitting.Count == 0)
        {
            var nearest = selected.MinBy(form => Missing(form).Count());
            throw page.Lacks(
                nearest is not null ? $"No form has {string.Join(" or ", Missing(nearest))}"
                : Selector is null ? "No form to submit"
                : $"No form matches {Selector}",
                all.Count == 0 ? "The page has no forms." : $"Its forms: {List(all.OrderBy(form => form != nearest))}");
        }

        // Taking the first of several could delete the wrong row.
        var submission = Submit(fitting[0]);
        return Selector is not null || fitting.Skip(1).All(other => Submit(other).IsSameAs(submission))
            ? submission
            : throw page.Lacks($"{fitting.Count} forms fit", $"Choose one with -Selector or -Button: {List(fitting)}");
    }

    private static string List(IEnumerable<PageForm> forms) =>
        Wording.List(forms.Select(form => $"{form}"), MostListed);

    /// <summary>A selector may match the form, something in it, or something around it such as its row.</summary>
    private List<PageForm> Select(HtmlPage page, List<PageForm> all) =>
    [
        .. all.Count == 0 ? [] : Selectors.Find(all[0].Element.Owner!, Parsed ?? Selectors.Parse(Selector!))
            .SelectMany(match => all.Where(form => form.Element.Contains(match) || match.Contains(form.Element)))
            .Distinct(),
    ];

    private IEnumerable<string> Missing(PageForm form) => Fields
        .Where(each => form.Named(each.Name).Count == 0)
        .Select(each => $"the field '{each.Name}'")
        .Concat(Button is null || form.FindButton(Button) is not null ? [] : [$"the button '{Button}'"]);

    private Submission Submit(PageForm form)
    {
        var filling = new FormFilling(form) { Button = Button is null ? null : form.FindButton(Button) };
        foreach (var (name, value) in Fields)
        {
            filling.Set(name, value);
        }

        return filling.Submit();
    }
}
