namespace BotArmy.Engine.Secrets;

/// <summary>Knows which parts of a secret header a server or a script might quote.</summary>
internal static class SecretHeaders
{
    public static IEnumerable<string> SecretsOf(string name, string value) =>
        name.Equals("Cookie", StringComparison.OrdinalIgnoreCase) ? value.Split(';').SelectMany(OfCookie)
        : name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase) ? OfCookie(value.Split(';')[0])
        : OfAuthorization(value.Trim());

    /// <summary>The value; or, where that is too short to be told from other text, the whole pair.</summary>
    private static string[] OfCookie(string pair)
    {
        var value = pair[(pair.IndexOf('=') + 1)..].Trim().Trim('"');
        return value.Length == 0 ? []
            : value.Length < SecretSet.Shortest ? [pair.Trim()]
            : [value, Uri.UnescapeDataString(value)];
    }

    private static string[] OfAuthorization(string value)
    {
        var credentials = value[(value.IndexOf(' ') + 1)..].Trim();
        var bytes = new byte[credentials.Length];
        if (!value.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase)
            || !Convert.TryFromBase64String(credentials, bytes, out var length))
        {
            return [credentials];
        }

        var userAndPassword = Encoding.UTF8.GetString(bytes, 0, length);
        return [credentials, userAndPassword[(userAndPassword.IndexOf(':') + 1)..]];
    }
}
