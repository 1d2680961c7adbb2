namespace BotArmy.Formats.Har.Drafting;

/// <summary>A field of a form.</summary>
/// <param name="Content">A <see cref="RecordedText"/> or bytes.</param>
internal sealed record FieldDraft(string Name, object Content, RecordedText? FileName = null, string Type = "");
