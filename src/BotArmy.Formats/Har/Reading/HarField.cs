namespace BotArmy.Formats.Har.Reading;

/// <summary>A field of a form. It is an upload if it has a file name, even an empty one.</summary>
internal sealed record HarField(string Name, string Value, string? FileName = null, string Type = "");
