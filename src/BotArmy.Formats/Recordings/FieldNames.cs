namespace BotArmy.Formats.Recordings;

/// <summary>Reads meaning from the names of fields, however they are spelled: albumId, album_id or Album-ID.</summary>
internal static partial class FieldNames
{
    private const int Longest = 40;

    public static string[] WordsOf(string name) => [.. Word().Matches(name).Select(w => w.Value.ToLowerInvariant())];

    /// <summary>Whether it names a secret that a person types, and that no response is a source of.</summary>
    public static bool IsPassword(string name) => Password().IsMatch(string.Join(' ', WordsOf(name)));

    public static bool IsSecret(string name) => IsPassword(name) || Secret().IsMatch(string.Join(' ', WordsOf(name)));

    /// <summary>Whether a field holds a secret, by its name or by the look of its value.</summary>
    public static bool HoldsSecret(string name, string value) =>
        value is not ("" or "true" or "false" or "null")
        && (IsSecret(name) || Tokens.IsJwt(value) || (WordsOf(name) is [.., "code" or "key"] && Tokens.IsToken(value)));

    /// <summary>Whether a cookie keeps its visitor logged in.</summary>
    public static bool HoldsSession(string name, string value) => value != "" && (HoldsSecret(name, value)
        || WordsOf(name).Any(word => word is "session" or "auth" or "identity" or "login" or "logged" or "remember"));

    /// <summary>The thing that a name is about: "album" for both albums and photoAlbum.</summary>
    public static string NounOf(string name) => WordsOf(name) switch
    {
        [.., [.. var stem, 'i', 'e', 's']] => stem + "y",
        [.., [.. var stem, not ('s' or 'u'), 's'] word] when stem.Length > 0 => word[..^1],
        [.., var word] => word,
        _ => "",
    };

    /// <summary>The thing that a name is the id of, or empty for a bare "id", or null if it is no id.</summary>
    public static string? OwnerOf(string name) =>
        WordsOf(name) is [.. var rest, "id" or "ids" or "uuid" or "guid" or "slug"]
            ? NounOf(string.Join(' ', rest))
            : null;

    /// <summary>A name for a placeholder: letters and digits, not reserved, and free by the caller's word.</summary>
    public static string ToKey(string name, Func<string, bool> isTaken)
    {
        var words = WordsOf(name).SkipWhile((word, index) => index == 0 && word == "x");
        var key = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        key = key[..Math.Min(key.Length, Longest)];
        key = key is [] || ContextKeys.IsReserved(key) ? $"Item{key}" : key;
        return Enumerable.Range(1, int.MaxValue - 1).Select(count => count == 1 ? key : $"{key}{count}")
            .First(candidate => !isTaken(candidate));
    }

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"passw(or)?d|passphrase|passcode|\b(pass|pwd|pw|pin|otp|totp|cvv|cvc|card number)( confirm\w*)?$")]
    private static partial Regex Password();

    [GeneratedRegex(
        @"(token|secret|csrf|xsrf|sess(ion)? ?(id|key)?|(api|access|secret|private|subscription|auth) ?key"
        + @"|\b(auth|authorization|authentication|sid|sig|signature|jwt|credentials?|assertion|verifier|nonce"
        + "|saml response))$")]
    private static partial Regex Secret();
}
