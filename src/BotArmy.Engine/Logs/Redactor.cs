using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Security;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Templates;

namespace BotArmy.Engine.Logs;

/// <summary>
/// Takes secrets out of text on its way to a result, a log or the console. Whatever handles a secret tells it here. A
/// bot's secrets stay with the bot, so the cost of a search does not grow with the army. Every secret becomes the same
/// mask, so errors that differ only in one are counted as one cause.
/// </summary>
internal sealed partial class Redactor(ValueReader values)
{
    public const string Mask = "***";
    public const int MostOfRun = 4096;
    public const int MostOfBot = 64;

    private const int DeepestSearch = 4;
    private const int WidestSearch = 1000;

    private readonly SecretSet ofRun = new(MostOfRun);

    /// <summary>Keeps the secrets of a request's or a response's header, if it is one that has any.</summary>
    /// <param name="bot">The bot that sends or receives it, on its turn; null if it is the same for all.</param>
    public void KeepHeader(string name, string value, Bot? bot)
    {
        if (SecretHeaders.IsSecret(name) && !SetOf(bot).Contains(value))
        {
            foreach (var secret in SecretHeaders.SecretsOf(name, value))
            {
                Keep(secret, bot);
            }

            SetOf(bot).Add(value);
        }
    }

    /// <summary>Keeps a secret, also as it looks in a URL and in JSON.</summary>
    public void Keep(string secret, Bot? bot)
    {
        var set = SetOf(bot);
        if (!set.Contains(secret))
        {
            set.Add(secret);
            set.Add(Uri.EscapeDataString(secret));
            set.Add(WebUtility.UrlEncode(secret));
            set.Add(JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(secret));
        }
    }

    /// <summary>The plain text of a secure string, which is a secret from then on.</summary>
    public string Reveal(SecureString secure, Bot? bot)
    {
        var plain = new NetworkCredential("", secure).Password;
        Keep(plain, bot);
        return plain;
    }

    /// <summary>Keeps the secure strings in a user's value, since a script may turn any of them into text.</summary>
    public void KeepSecureStrings(object? value, Bot? bot, int depth = DeepestSearch)
    {
        var inside = values.Unwrap(value);
        if (values.SecureStringOf(inside) is { } secure)
        {
            Reveal(secure, bot);
        }
        else if (depth > 0 && inside is IDictionary or IList and not byte[])
        {
            try
            {
                var items = (inside as IDictionary)?.Values ?? (ICollection)inside;
                foreach (var item in items.Cast<object?>().Take(WidestSearch))
                {
                    KeepSecureStrings(item, bot, depth - 1);
                }
            }
            catch (InvalidOperationException)
            {
                // Another bot changed a collection that both can reach. The search is repeated for the next text.
            }
        }
    }

    [return: NotNullIfNotNull(nameof(text))]
    public string? Redact(string? text, Bot? bot)
    {
        if (text is null)
        {
            return null;
        }

        List<(int Start, int End)>? places = null;
        KeepSecureStrings(bot?.Context, bot, depth: 2);
        ofRun.Locate(text, ref places);
        bot?.Find<SecretSet>()?.Locate(text, ref places);
        for (var match = WrittenOut().Match(text); match.Success; match = match.NextMatch())
        {
            var secret = match.Groups["secret"];
            (places ??= []).Add((secret.Index, secret.Index + secret.Length));
        }

        return places is null ? text : Cover(text, places);
    }

    /// <summary>
    /// A user's value with its secrets masked, at any depth. Collections are copied; the value is not changed.
    /// </summary>
    public object? RedactValue(object? value, Bot? bot, int depth = DeepestSearch)
    {
        switch (values.Unwrap(value))
        {
            case string text:
                return Redact(text, bot);
            case var other when values.SecureStringOf(other) is not null:
            case IDictionary or IList when depth == 0:
                return Mask;
            case IDictionary dictionary:
                var copy = new Hashtable(StringComparer.OrdinalIgnoreCase);
                foreach (DictionaryEntry entry in dictionary)
                {
                    var isSecret = entry.Key is string name && SecretHeaders.IsSecret(name);
                    copy[entry.Key] = isSecret ? Mask : RedactValue(entry.Value, bot, depth - 1);
                }

                return copy;
            case IList list and not byte[]:
                return list.Cast<object?>().Select(item => RedactValue(item, bot, depth - 1)).ToArray();
            default:
                return value;
        }
    }

    /// <summary>Masks each stretch once, however the secrets in it overlap.</summary>
    private static string Cover(string text, List<(int Start, int End)> places)
    {
        places.Sort();
        var (covered, position) = (new StringBuilder(), 0);
        foreach (var (start, end) in places)
        {
            if (start >= position)
            {
                covered.Append(text, position, start - position).Append(Mask);
            }

            position = Math.Max(position, end);
        }

        return covered.Append(text, position, text.Length - position).ToString();
    }

    /// <summary>
    /// Secrets that the text itself gives away, as when a script sends its own headers and quotes them.
    /// </summary>
    [GeneratedRegex(
        """
        authorization\\?["']?\ {0,20}[:=]\ ?\\?["']?
            (?<secret>(?:(?:bearer|basic|digest|token|negotiate|ntlm)\ +)?[^\s"'\\]+)
        | cookie\\?["']?\ {0,20}[:=]\ ?\\?["']?(?<secret>[^\s=;"']+=[^\s;"'\\]*(?:;\ ?[^\s=;"']+=[^\s;"'\\]*)*)
        | bearer\ +(?<secret>(?=[a-z]*[0-9._~+/=-][\w.~+/=-])[\w.~+/=-]{8,})
        | ://[^\s/:@]{0,200}:(?<secret>[^\s/@]{1,200})@
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WrittenOut();

    private SecretSet SetOf(Bot? bot) =>
        bot is null or { Id: Bot.HookId } ? ofRun : bot.Companion(static _ => new SecretSet(MostOfBot));
}
