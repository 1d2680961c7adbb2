using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.Har.Correlation;

/// <summary>
/// Proposes regular expressions that find a value by the words before it. None holds the value, or any other id or
/// token, so each will also fit a fresh response.
/// </summary>
internal static partial class RegexSources
{
    private const int LongestValue = 4096;
    private const int LongestLead = 80;
    private const int MostPlaces = 5;
    private const int MostWords = 4;

    public static IEnumerable<string> For(RequestValue sent, string text)
    {
        return !MayHold(text, sent) ? [] :
            from place in Occurrences(sent.Value, text)
                .Where(place => sent.IsToken || FollowsOwner(LeadOf(place, text), sent.Owner!)).Take(MostPlaces)
            let lead = LeadOf(place, text)
            from start in Word().Matches(lead).Reverse().Take(MostWords).Where(word => !IsGenerated(word.Value))
            select Loosen(lead[start.Index..])
                + Group(sent, lead, text.ElementAtOrDefault(place.Index + place.Length));
    }

    /// <summary>Escapes only what must be, so that the pattern stays easy to read.</summary>
    private static string Escape(string text) => Special().Replace(text, @"\$0");

    /// <summary>A pattern for text in which ids, tokens and spacing may change.</summary>
    private static string Loosen(string text) => Piece().Replace(text, piece =>
        char.IsWhiteSpace(piece.Value[0]) ? @"\s*"
        : piece.Value.All(char.IsAsciiDigit) ? @"\d+"
        : IsGenerated(piece.Value) ? @"[\w-]+"
        : Escape(piece.Value));

    private static bool IsGenerated(string word) => word.All(char.IsAsciiDigit) || Tokens.IsToken(word);

    /// <summary>Rules out most texts cheaply.</summary>
    private static bool MayHold(string text, RequestValue sent) => sent.Value.Length <= LongestValue && (sent.IsToken
        ? sent.LongestRun != "" && text.Contains(sent.LongestRun, StringComparison.Ordinal)
        : sent.Owner is { Length: > 0 } && sent.Value.AsSpan().ContainsAnyInRange('0', '9')
            && (text.Contains($"/{sent.Value}", StringComparison.Ordinal)
                || text.Contains($"={sent.Value}", StringComparison.Ordinal)));

    /// <summary>The value as a whole word, with each mark as it is or encoded for a URL, JSON or HTML.</summary>
    private static Match[] Occurrences(string value, string text)
    {
        var spelled = string.Concat(value.Select(character => char.IsAsciiLetterOrDigit(character)
            ? character.ToString()
            : $@"(?:\\?{Regex.Escape(character.ToString())}|(?:%\w\w){{1,3}}|\\u\w{{4}}|&#?\w+;)"));
        return [.. new Regex($@"(?<![\w-]){spelled}(?![\w-])").Matches(text).Cast<Match>()];
    }

    private static string LeadOf(Match place, string text) => text[Math.Max(0, place.Index - LongestLead)..place.Index];

    /// <summary>Whether a short value stands where an id of that kind would: after /albums/ or albumId=.</summary>
    private static bool FollowsOwner(string lead, string owner) => LastName().Match(lead) is { Success: true } name
        && (lead[^1] == '/' ? FieldNames.NounOf(name.Value) : FieldNames.OwnerOf(name.Value)) == owner;

    private static string Group(RequestValue sent, string lead, char next) => lead[^1] switch
    {
        _ when sent.Slot.IsNumber => @"(?<number>\d+)",
        _ when sent.Value.All(char.IsAsciiDigit) => @"(\d+)",
        '/' => @"(?<percent>[\w.~%-]+)",
        '=' => @"(?<percent>[\w.~%+/=-]+)",
        '>' => "(?<html>[^<]+)",
        '"' or '\'' when next == lead[^1] =>
            $"(?<{(InAttribute().IsMatch(lead) ? "html" : "json")}>[^{next}]+)",
        _ when lead.EndsWith("&quot;", StringComparison.Ordinal) => "(?<html>.+?)&quot;",
        _ => @"([\w.~+/=-]+)",
    };

    [GeneratedRegex(@"[\\^$.|?*+()\[{]")]
    private static partial Regex Special();

    [GeneratedRegex(@"\s+|[\w-]+|.")]
    private static partial Regex Piece();

    [GeneratedRegex(@"/?[\w-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\w-]+(?=(\\?/|=)\z)")]
    private static partial Regex LastName();

    [GeneratedRegex("""<[^>]*\w=["']\z""")]
    private static partial Regex InAttribute();
}
