using System.Collections.Concurrent;

namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>The regular expression of a schema. It checks texts, and makes them.</summary>
public sealed partial class TextPattern(string source)
{
    private const int LongestRun = 1000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);
    private static readonly char[] Alphabet = [.. Enumerable.Range(' ', 95).Select(code => (char)code)];

    private readonly Lazy<Regex?> regex = new(() => Compile(source));
    private readonly ConcurrentDictionary<string, char[]> classes = [];

    /// <summary>A pattern that .NET cannot read, or cannot decide in time, allows every text.</summary>
    public bool Allows(string text)
    {
        try
        {
            return regex.Value?.IsMatch(text) != false;
        }
        catch (RegexMatchTimeoutException)
        {
            return true;
        }
    }

    /// <summary>A text that is likely to match. Look-arounds are passed over, so check it.</summary>
    /// <param name="stretch">How often an open repeat, such as +, is taken at most.</param>
    public string Sample(Func<int, int> next, int stretch)
    {
        var tokens = Token().Matches(source).Select(token => token.Value).ToArray();
        var at = 0;
        return Choice()();

        Func<string> Choice()
        {
            List<List<Func<string>>> branches = [[]];
            while (at < tokens.Length && tokens[at++] is not ")" and var token)
            {
                if (token == "|")
                {
                    branches.Add([]);
                    continue;
                }

                branches[^1].Add(Repeated(Atom(token)));
            }

            return () => string.Concat(branches[next(branches.Count)].Select(part => part()));
        }

        Func<string> Atom(string token) => token switch
        {
            "(?=" or "(?!" or "(?<=" or "(?<!" when Choice() is not null => () => "",
            ['(', ..] => Choice(),
            "^" or "$" or @"\b" or @"\B" or @"\A" or @"\z" or @"\Z" => () => "",
            [not '.'] => () => token,
            _ => () => classes.GetOrAdd(token, MembersOf) is [_, ..] members ? $"{members[next(members.Length)]}" : "",
        };

        Func<string> Repeated(Func<string> atom)
        {
            if (at == tokens.Length || Repeats(tokens[at]) is not var (least, most))
            {
                return atom;
            }

            at++;
            var spread = Math.Clamp(most - least, 0, stretch);
            return () =>
                string.Concat(Enumerable.Range(0, least + spread - next((spread + 1) / 2 + 1)).Select(_ => atom()));
        }
    }

    public override string ToString() => source;

    private static Regex? Compile(string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.CultureInvariant, Patience);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Letters and digits where the class has some, since they are safe in a path.</summary>
    private static char[] MembersOf(string token)
    {
        var one = Compile(token);
        var members = Array.FindAll(Alphabet, character => one?.IsMatch($"{character}") == true);
        return Array.FindAll(members, char.IsAsciiLetterOrDigit) is { Length: > 1 } plain ? plain : members;
    }

    private static (int Least, int Most)? Repeats(string token) => token switch
    {
        ['?', ..] => (0, 1),
        ['*', ..] => (0, LongestRun),
        ['+', ..] => (1, LongestRun),
        ['{', _, ..] when token.Trim('{', '}', '?').Split(',') is var ends => (Count(ends[0]), Count(ends[^1])),
        _ => null,
    };

    private static int Count(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var count) ? Math.Min(count, LongestRun) : LongestRun;

    [GeneratedRegex(
        """
        \[ (\\. | [^\]\\])* \] | \( (\? (<?[=!] | <\w+> | [a-z]*:))? | ([?*+] | \{\d+(,\d*)?\}) \??
        | \\ (u[0-9A-Fa-f]{4} | x[0-9A-Fa-f]{2} | [pP]\{\w+\} | .) | .
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
