namespace BotArmy.Formats.Har.Reading;

/// <summary>A request's body as recorded: text, or fields, or both, or neither.</summary>
/// <param name="Size">The Content-Length, which tells how much a recorder left out.</param>
/// <param name="Bytes">The body, if the recorder marked it as base64.</param>
internal sealed record HarBody(string Type, string Text, IReadOnlyList<HarField> Fields, long Size, byte[]? Bytes);
