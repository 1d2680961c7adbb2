namespace BotArmy.Plugins;

/// <summary>
/// The content of a message: either text or bytes. It is plain data, so it can go to another process.
/// </summary>
public readonly record struct Payload(string? Text, byte[]? Bytes)
{
    /// <summary>The most bytes in a message. Between bots, text is measured in characters.</summary>
    public const int Largest = 16 << 20;

    public const string TooLarge = "Message too large: over 16 MB";

    public int Length => Text?.Length ?? Bytes!.Length;

    public static Payload Of(string text) => new(text, null);

    public static Payload Of(byte[] bytes) => new(null, bytes);

    /// <summary>A payload that shares nothing which a script could change.</summary>
    public Payload Copy() => Bytes is null ? this : Of([.. Bytes]);
}
