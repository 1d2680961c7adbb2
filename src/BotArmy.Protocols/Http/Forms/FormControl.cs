using AngleSharp.Dom;
using BotArmy.Protocols.Http.Html;

namespace BotArmy.Protocols.Http.Forms;

/// <summary>An input, select, textarea or button, by the rules of the HTML standard.</summary>
public sealed class FormControl(IElement element)
{
    public IElement Element => element;

    public string Name { get; } = element.GetAttribute("name") ?? "";

    /// <summary>An input's or a button's type, or else "select" or "textarea".</summary>
    public string Type { get; } = (element.LocalName, element.GetAttribute("type")?.ToLowerInvariant()) switch
    {
        ("input", var type) => type ?? "text",
        ("button", var type) => type is "reset" or "button" ? type : "submit",
        var (other, _) => other,
    };

    public bool Submits => Type is "submit" or "image";

    public bool IsField => Name != "" && !Submits && Type is not ("reset" or "button");

    /// <summary>A checkbox or a radio button.</summary>
    public bool IsToggle => Type is "checkbox" or "radio";

    public bool TakesMany => element.HasAttribute("multiple");

    public bool IsDisabled
    {
        get
        {
            for (var inner = element; inner.ParentElement is { } outer; inner = outer)
            {
                if (outer.LocalName == "fieldset" && outer.HasAttribute("disabled") && inner.LocalName != "legend")
                {
                    return true;
                }
            }

            return element.HasAttribute("disabled");
        }
    }

    public string Value => element.GetAttribute("value") ?? (IsToggle ? "on" : "");

    /// <summary>What a button shows.</summary>
    public string Caption => element.LocalName == "input" && Value != "" ? Value : ElementText.CaptionOf(element);

    /// <summary>What a user may pick with it: the options of a select, or a toggle's own value.</summary>
    public IEnumerable<FormChoice> Choices => IsToggle
        ? [new(this, Value, () => Labels)]
        : from option in Options
          where !IsOff(option)
          select new FormChoice(this, ValueOf(option), () => [ElementText.Of(option)]);

    /// <summary>What it sends if nobody touches it.</summary>
    public IEnumerable<object> DefaultValues => Type switch
    {
        _ when IsToggle => element.HasAttribute("checked") ? [Value] : [],
        "select" => Selected.Where(option => !IsOff(option)).Select(ValueOf),
        "textarea" => [element.TextContent],
        "file" => [FormFile.None],
        "hidden" => [Value],
        "color" when Value == "" => ["#000000"],
        "range" when Value == "" => [UserValue.Text(Math.Ceiling((Bound("min", 0) + Bound("max", 100)) / 2))],
        "email" or "url" => [Value.ReplaceLineEndings("").Trim()],
        _ => [Value.ReplaceLineEndings("")],
    };

    /// <summary>Its labels, and then each cell of its row in a table or a list.</summary>
    private IEnumerable<string> Labels
    {
        get
        {
            var labels = element.Owner!.GetElementsByTagName("label").Where(label =>
                label.GetAttribute("for") is { } id ? id == element.Id : label.Contains(element));
            var row = element.Closest("tr, li");
            IEnumerable<IElement> cells = row is null ? [] : row.LocalName == "tr" ? row.Children : [row];
            return labels.Concat(cells).Select(ElementText.Of)
                .Append(element.GetAttribute("aria-label") ?? "").Where(text => text != "");
        }
    }

    private IEnumerable<IElement> Options => element.GetElementsByTagName("option");

    private IEnumerable<IElement> Selected => Options.Where(option => option.HasAttribute("selected")).ToList() switch
    {
        var marked when TakesMany => marked,
        [.., var last] => [last],
        _ => Bound("size", 1) > 1 ? [] : Options.Where(option => !IsOff(option)).Take(1),
    };

    private static string ValueOf(IElement option) => option.GetAttribute("value") ?? ElementText.Of(option);

    private static bool IsOff(IElement option) => option.HasAttribute("disabled")
        || (option.ParentElement is { LocalName: "optgroup" } group && group.HasAttribute("disabled"));

    private double Bound(string attribute, double otherwise) =>
        UserValue.Number(element.GetAttribute(attribute)) ?? otherwise;
}
