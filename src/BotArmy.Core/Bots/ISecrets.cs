using System.Diagnostics.CodeAnalysis;
using System.Security;

namespace BotArmy.Plugins;

/// <summary>
/// Takes secrets out of text on its way to a result, a log or the console. Whatever handles a secret tells it here.
/// Each member takes the bot that has the secret, on its turn, or null if the secret is the same for all.
/// </summary>
public interface ISecrets
{
    const string Mask = "***";

    private static readonly HashSet<string> SecretHeaders =
        new(["Authorization", "Proxy-Authorization", "Cookie", "Set-Cookie"], StringComparer.OrdinalIgnoreCase);

    static bool IsSecretHeader(string name) => SecretHeaders.Contains(name);

    /// <summary>Keeps a secret, also as it looks in a URL and in JSON.</summary>
    void Keep(string secret, IBot? bot);

    /// <summary>Keeps the secrets of a request's or a response's header, if it is one that has any.</summary>
    void KeepHeader(string name, string value, IBot? bot);

    /// <summary>Keeps the secure strings in a user's value, since a script may turn any of them into text.</summary>
    void KeepSecureStrings(object? value, IBot? bot, int depth = 4);

    /// <summary>The plain text of a secure string, which is a secret from then on.</summary>
    string Reveal(SecureString secure, IBot? bot);

    [return: NotNullIfNotNull(nameof(text))]
    string? Redact(string? text, IBot? bot);

    /// <summary>A user's value with its secrets masked. Collections are copied; the value is not changed.</summary>
    object? RedactValue(object? value, IBot? bot, int depth = 4);
}
