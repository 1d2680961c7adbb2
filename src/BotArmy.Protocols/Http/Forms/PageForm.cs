using AngleSharp.Dom;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>A form, and the controls that belong to it wherever they stand.</summary>
/// <param name="number">Its place among the forms of the page.</param>
public sealed class PageForm(HtmlPage page, IElement element, int number)
{
    private const int MostListed = 20;

    public HtmlPage Page => page;

    public IElement Element => element;

    public int Number => number;

    /// <summary>In the order of the page, disabled ones too.</summary>
    public List<FormControl> Controls { get; } = [];

    public IEnumerable<FormControl> Buttons => Controls.Where(control => control.Submits && !control.IsDisabled);

    /// <summary>A selector for it, from the first of its id, name and action that it has.</summary>
    public string Selector => (
        from name in (string[])["id", "name", "action"]
        let value = element.GetAttribute(name)
        where !string.IsNullOrEmpty(value)
        select name == "id" && Selectors.Quote(value) == value ? $"#{value}" : $"form[{name}={Selectors.Quote(value)}]")
        .FirstOrDefault("form");

    public static List<PageForm> AllOn(HtmlPage page) => AllIn(page.Document, page);

    public static List<PageForm> AllIn(IDocument document, HtmlPage page)
    {
        var forms = new List<PageForm>();
        var controls = new List<(IElement Control, PageForm? Around)>();
        PageForm? around = null;
        Walk(document.DocumentElement);
        foreach (var (control, form) in controls)
        {
            var owner = control.GetAttribute("form") is { } id ? forms.Find(each => each.Element.Id == id) : form;
            owner?.Controls.Add(new FormControl(control));
        }

        return forms;

        void Walk(IElement node)
        {
            var before = around;
            if (node.LocalName == "form")
            {
                forms.Add(around = new PageForm(page, node, forms.Count));
            }
            else if (node.LocalName is "input" or "select" or "textarea" or "button")
            {
                controls.Add((node, around));
                return;
            }

            for (var index = 0; index < node.ChildNodes.Length; index++)
            {
                if (node.ChildNodes[index] is IElement child)
                {
                    Walk(child);
                }
            }

            // A form that stands between the rows of a table is left empty, and owns the rest of the table.
            var isStray = node.ParentElement?.LocalName is "table" or "tbody" or "tr";
            around = node.LocalName == "table" || (node.LocalName == "form" && !isStray) ? before : around;
        }
    }

    /// <summary>The controls of a name. Its case counts only where the form has it in several.</summary>
    public List<FormControl> Named(string name) =>
        Controls.FindAll(control => control.Name == name) is { Count: > 0 } exact
            ? exact
            : Controls.FindAll(control => control.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The button that shows this text, or else the one that has it as its name, value or id.</summary>
    public FormControl? FindButton(string wanted) =>
        Buttons.FirstOrDefault(button => ElementText.IsSame(button.Caption, wanted))
        ?? Buttons.FirstOrDefault(
            button => wanted == button.Name || wanted == button.Value || wanted == button.Element.Id);

    /// <summary>Its fields and buttons, for a failure.</summary>
    public override string ToString()
    {
        var fields = Controls.Where(control => control.IsField).OrderBy(control => control.Type == "hidden")
            .Select(control => control.Name);
        var buttons = Buttons.Select(button => $"'{(button.Caption == "" ? button.Name : button.Caption)}'");
        return $"{Selector} ({Wording.List(fields.Distinct(), MostListed)}"
            + (buttons.Any() ? $"; buttons {Wording.List(buttons.Distinct(), MostListed)})" : ")");
    }
}
