namespace BotArmy.Formats.Har.Drafting;

/// <summary>A place in a <see cref="RecordedText"/> that holds one value.</summary>
/// <param name="Name">The field's name, or empty if it has none.</param>
/// <param name="Value">The value, decoded.</param>
internal sealed record Slot(int Start, int Length, string Name, string Value)
{
    /// <summary>For a segment of a path, the segment before it.</summary>
    public string? After { get; init; }

    /// <summary>Whether it is a JSON number, which text cannot fill.</summary>
    public bool IsNumber { get; init; }

    /// <summary>Whether its place makes it a secret, whatever its name.</summary>
    public bool IsCredential { get; init; }

    /// <summary>Decodes a part of its text.</summary>
    public Func<string, string> Decode { get; init; } = text => text;
}
