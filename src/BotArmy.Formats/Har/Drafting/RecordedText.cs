namespace BotArmy.Formats.Har.Drafting;

/// <summary>
/// Recorded text on its way to being a template. Whatever is not replaced stays as it was recorded, so it is encoded
/// once and never expands.
/// </summary>
internal sealed class RecordedText(string text, IEnumerable<Slot> slots)
{
    private readonly SortedList<int, (int End, Variable Variable)> placeholders = [];

    public string Text => text;

    public IEnumerable<Variable> Variables => placeholders.Values.Select(each => each.Variable);

    public IReadOnlyList<Slot> Slots { get; } = [.. slots];

    /// <summary>Text that is one value, with no encoding.</summary>
    public static RecordedText Of(string name, string value) => new(value, [new Slot(0, value.Length, name, value)]);

    /// <summary>Recorded text as its template, and anything else as it is.</summary>
    public static object? ToValue(object? content) => content is RecordedText text ? text.ToTemplate() : content;

    public bool IsFree(int start, int length) =>
        !placeholders.Any(placeholder => placeholder.Key < start + length && start < placeholder.Value.End);

    /// <summary>Whether a stretch lies in one value, so that replacing it cannot break the text around it.</summary>
    public bool IsInValue(int start, int length) => Slots.Count == 0
        || Slots.Any(slot => slot.IsNumber
            ? slot.Start == start && slot.Length == length
            : slot.Start <= start && start + length <= slot.Start + slot.Length);

    public void Replace(int start, int length, Variable variable) =>
        placeholders.Add(start, (start + length, variable));

    public string ToTemplate()
    {
        var template = new StringBuilder();
        var position = 0;
        foreach (var (start, (end, variable)) in placeholders)
        {
            template.Append(Template.Escape(text[position..start])).Append("{{").Append(variable.Key).Append("}}");
            position = end;
        }

        return template.Append(Template.Escape(text[position..])).ToString();
    }
}
