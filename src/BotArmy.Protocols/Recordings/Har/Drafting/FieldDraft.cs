namespace BotArmy.Protocols.Recordings.Har.Drafting;

/// <summary>A field of a form.</summary>
/// <param name="Content">A <see cref="Passage"/> or bytes.</param>
internal sealed record FieldDraft(string Name, object Content, Passage? FileName = null, string Type = "");
