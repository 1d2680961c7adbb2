using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Security;
using System.Text.Encodings.Web;

namespace BotArmy.Engine.Secrets;

/// <summary>
/// A bot's secrets stay with the bot, so the cost of a search does not grow with the army. Every secret becomes the
/// same mask, so errors that differ only in one are counted as one cause.
/// </summary>
internal sealed partial class Redactor : ISecrets
{
    public const int MostOfRun = 4096;
    public const int MostOfBot = 64;

    private const string Mask = ISecrets.Mask;
    private const int WidestSearch = 1000;

    private static readonly BotLocal<SecretSet> OfBot = new(static _ => new SecretSet(MostOfBot));

    private readonly SecretSet ofRun = new(MostOfRun);

    public void KeepHeader(string name, string value, IBot? bot)
    {
        if (ISecrets.IsSecretHeader(name) && !SetOf(bot).Contains(value))
        {
            foreach (var secret in SecretHeaders.SecretsOf(name, value))
            {
                Keep(secret, bot);
            }

            SetOf(bot).Add(value);
        }
    }

    public void Keep(string secret, IBot? bot)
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

    public string Reveal(SecureString secure, IBot? bot)
    {
        var plain = new NetworkCredential("", secure).Password;
        Keep(plain, bot);
        return plain;
    }

    public void KeepSecureStrings(object? value, IBot? bot, int depth)
    {
        var inside = UserValue.Plain(value);
        if (UserValue.SecureStringOf(inside) is { } secure)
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
    public string? Redact(string? text, IBot? bot)
    {
        if (text is null)
        {
            return null;
        }

        List<(int Start, int End)>? places = null;
        KeepSecureStrings(bot?.Context, bot, depth: 2);
        ofRun.Locate(text, ref places);
        (bot is null ? null : OfBot.Find(bot))?.Locate(text, ref places);
        for (var match = WrittenOut().Match(text); match.Success; match = match.NextMatch())
        {
            var secret = match.Groups["secret"];
            (places ??= []).Add((secret.Index, secret.Index + secret.Length));
        }

        return places is null ? text : Cover(text, places);
    }

    public object? RedactValue(object? value, IBot? bot, int depth)
    {
        switch (UserValue.Plain(value))
        {
            case string text:
                return Redact(text, bot);
            case var other when UserValue.SecureStringOf(other) is not null:
            case IDictionary or IList when depth == 0:
                return Mask;
            case IDictionary dictionary:
                var copy = new Hashtable(StringComparer.OrdinalIgnoreCase);
                foreach (DictionaryEntry entry in dictionary)
                {
                    var isSecret = entry.Key is string name && ISecrets.IsSecretHeader(name);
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
        var covered = new StringBuilder();
        var position = 0;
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

    private SecretSet SetOf(IBot? bot) =>
        bot is null or { Id: IBot.HookId } ? ofRun : OfBot.Of(bot);
}
