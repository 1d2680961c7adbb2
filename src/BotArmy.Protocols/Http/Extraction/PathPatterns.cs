using System.Collections.Concurrent;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// Compiles the patterns of match() and search(), which RFC 9485 defines. Those of the standard run in linear time.
/// What only .NET has, such as \d or a backreference, is taken too.
/// </summary>
internal static partial class PathPatterns
{
    private const int MostKept = 256;
    private const string Pair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";

    private static readonly ConcurrentDictionary<(string, bool), Regex?> Kept = new();

    /// <returns>Null if the pattern is not valid, which makes the function false.</returns>
    public static Regex? For(string pattern, bool isWhole)
    {
        if (Kept.TryGetValue((pattern, isWhole), out var known))
        {
            return known;
        }

        if (Kept.Count >= MostKept)
        {
            Kept.Clear();
        }

        return Kept[(pattern, isWhole)] = Compile(pattern, isWhole);
    }

    private static Regex? Compile(string pattern, bool isWhole)
    {
        try
        {
            // Tried alone, since a)(b would be valid inside a group.
            _ = new Regex(pattern);
            var translated = Atom().Replace(pattern, Translate);
            return Compile(isWhole ? $@"\A(?:{translated})\z" : translated, EngineFor(pattern));
        }
        catch (RegexParseException)
        {
            return null;
        }
    }

    private static Regex Compile(string pattern, RegexOptions engine)
    {
        try
        {
            return new Regex(pattern, engine | RegexOptions.CultureInvariant, MatchDeadline.Longest);
        }
        catch (NotSupportedException) when (engine == RegexOptions.NonBacktracking)
        {
            return Compile(pattern, RegexOptions.None);
        }
    }

    /// <summary>The linear engine is slow to build, which a pattern that is filled for each bot would feel.</summary>
    private static RegexOptions EngineFor(string pattern) =>
        Atom().Replace(pattern, "x").Count(character => character is '*' or '+' or '?' or '{' or '|') > 1
            ? RegexOptions.NonBacktracking
            : RegexOptions.None;

    /// <summary>The standard counts characters, and .NET halves of them. Its dot also leaves out a return.</summary>
    private static string Translate(Match atom) => atom.Value switch
    {
        "." => $@"(?:{Pair}|[^\r\n\uD800-\uDFFF])",
        ['[', '^', ..] => $@"(?:{Pair}|[\u0000-\uD7FF\uE000-\uFFFF-[{Excluded(atom.Value[2..^1])}]])",
        [var high, _] when char.IsHighSurrogate(high) => $"(?:{atom.Value})",
        var other => other,
    };

    private static string Excluded(string members) => members is ['^', ..] ? $@"\{members}" : members;

    [GeneratedRegex($@"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\.|{Pair}", RegexOptions.Singleline)]
    private static partial Regex Atom();
}
