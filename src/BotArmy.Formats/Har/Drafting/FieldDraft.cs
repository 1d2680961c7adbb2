namespace BotArmy.Formats.Har.Drafting;

/// <summary>A field of a form.</summary>
/// <param name="Content">A <see cref="RecordedText"/> or bytes.</param>
internal sealed record FieldDraft(string Name, object Content, RecordedText? FileName = null, string Type = "")
{
    public IEnumerable<RecordedText> Texts => new[] { Content, FileName }.OfType<RecordedText>();

    public static FieldDraft Of(string name, string value) => new(name, RecordedText.Of(name, value));

    /// <summary>As -Form and -Field take it.</summary>
    public object? ToValue() => this is { FileName: null, Type: "" }
        ? RecordedText.ToValue(Content)
        : ArgumentTable.Of(
        [
            ("FileName", RecordedText.ToValue(FileName)),
            ("ContentType", Type == "" ? null : Type),
            ("Content", RecordedText.ToValue(Content)),
        ]);
}
