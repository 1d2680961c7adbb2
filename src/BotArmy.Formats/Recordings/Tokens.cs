namespace BotArmy.Formats.Recordings;

/// <summary>Tells the values that a machine made, and that cannot recur by chance, from words and numbers.</summary>
internal static partial class Tokens
{
    private const int Shortest = 8;
    private const int ShortestWithNoDigit = 16;

    public static bool IsToken(string value) =>
        value.Length >= Shortest
        && !Ordinary().IsMatch(value)
        && (value.AsSpan().ContainsAnyInRange('0', '9') || (value.Length >= ShortestWithNoDigit && IsJumbled(value)));

    public static bool IsJwt(string value) => Jwt().IsMatch(value);

    /// <summary>Whether a secret can be looked for anywhere. A password such as "admin" is also a word.</summary>
    public static bool IsDistinctive(string secret) =>
        secret.Length >= 12 || (secret.Length >= 6 && !secret.All(char.IsAsciiLetterLower));

    private static bool IsJumbled(string value) =>
        value.Count(char.IsAsciiLetterUpper) * 5 >= value.Length
        && value.Count(char.IsAsciiLetterLower) * 5 >= value.Length;

    // Prose, markup, addresses, media types, dates, decimals and versions.
    [GeneratedRegex(@"[\s<>{}""]|://|^(application|text|image)/|^/[a-z]+/|^\d{4}-\d\d-\d\d(T|$)|^v?-?\d+([.,]\d+)+$")]
    private static partial Regex Ordinary();

    [GeneratedRegex(@"^eyJ[\w-]+\.[\w-]+\.[\w-]*$")]
    private static partial Regex Jwt();
}
