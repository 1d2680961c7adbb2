namespace BotArmy.Engine.Secrets;

/// <summary>The latest secrets of a bot or a run. Any thread may add and read; reading takes no lock.</summary>
internal sealed class SecretSet(int capacity)
{
    /// <summary>Anything shorter would be found all over harmless text, unless it is a pair such as s=1.</summary>
    public const int Shortest = 4;

    // Shorter secrets are found only as whole words.
    private const int ShortestInsideWords = 8;

    private readonly Lock gate = new();
    private volatile string[] secrets = [];

    public void Add(ReadOnlySpan<char> secret)
    {
        if ((secret.Length < Shortest && secret is not [_, '=', _]) || Contains(secret))
        {
            return;
        }

        lock (gate)
        {
            secrets = [.. secrets.AsSpan(secrets.Length < capacity ? 0 : 1), secret.ToString()];
        }
    }

    public bool Contains(ReadOnlySpan<char> secret)
    {
        foreach (var known in secrets)
        {
            if (secret.SequenceEqual(known))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the places at which the text holds a secret. The list is made when the first is found.</summary>
    public void Locate(string text, ref List<(int Start, int End)>? places)
    {
        foreach (var secret in secrets)
        {
            for (var at = 0; (at = text.IndexOf(secret, at, StringComparison.Ordinal)) >= 0; at++)
            {
                var end = at + secret.Length;
                if (secret.Length >= ShortestInsideWords || !(IsInWord(text, at - 1) || IsInWord(text, end)))
                {
                    (places ??= []).Add((at, end));
                }
            }
        }
    }

    private static bool IsInWord(string text, int at) => (uint)at < text.Length && char.IsLetterOrDigit(text[at]);
}
