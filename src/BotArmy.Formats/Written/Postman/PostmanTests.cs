using System.Collections.Specialized;
using BotArmy.Formats.Written.Common;

namespace BotArmy.Formats.Written.Postman;

/// <summary>Reads the common statements of a Postman test script. It never runs one.</summary>
/// <param name="extract">Is given the name of each variable that is set, and its source.</param>
internal sealed partial class PostmanTests(WrittenRequest request, Losses losses, Action<string, string> extract)
{
    private const string Text = """(?:"(?<text>[^"\\]*)"|'(?<text>[^'\\]*)')""";
    private const string AnyString = """(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')""";
    private const string Equal = @"\.to\.(?:be\.|deep\.)?(?:eql|equals?|eq)";

    // What each variable of the script stands for, as a JSONPath.
    private readonly Dictionary<string, string> names =
        new() { ["pm.response.json()"] = "$", ["JSON.parse(responseBody)"] = "$" };

    public void Read(string place, string script)
    {
        var plain = Noise()
            .Replace(script, noise => noise.Groups["kept"].Value + new string('\n', noise.ValueSpan.Count('\n')));

        // A check under a condition may not be meant to hold, so then only what is set is taken.
        var judges = !Branch().IsMatch(Quoted().Replace(plain, ""));
        foreach (Match statement in Statement().Matches(plain))
        {
            var text = statement.Value.Trim();
            if (!Closing().IsMatch(text) && !TryNames(text) && !(judges && TryCheck(text)))
            {
                losses.Add(place, $"line {plain.AsSpan(0, statement.Index).Count('\n') + 1} of its test script");
            }
        }
    }

    [GeneratedRegex(
        $$"""
        pm\.test\(\s*(?:"[^"]*"|'[^']*'|`[^`]*`)\s*,\s*(?:function\s*\(\s*\)|\(\s*\)\s*=>)\s*\{
        | (?<kept>{{AnyString}}) | //.* | /\*[\s\S]*?\*/
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Noise();

    [GeneratedRegex(AnyString)]
    private static partial Regex Quoted();

    [GeneratedRegex("(?:" + AnyString + @"|[^;\n}]|\}(?!\s*\)\s*(?:;|$)))+", RegexOptions.Multiline)]
    private static partial Regex Statement();

    [GeneratedRegex(@"\b(?:if|for|while|switch|try|function|return)\b|=>")]
    private static partial Regex Branch();

    [GeneratedRegex(@"\A[\s})]*\z|\Aconsole\.|\Apm\.response\.to\.be\.success\z")]
    private static partial Regex Closing();

    [GeneratedRegex(@"\A(?:(?:var|let|const)\s+)?(?<name>[\w$]+)\s*=\s*(?<value>.+)\z")]
    private static partial Regex Assignment();

    [GeneratedRegex(
        @"\A(?:pm\.(?:environment|collectionVariables|globals|variables)\.set"
        + @"|postman\.set(?:Environment|Global)Variable)"
        + $@"\(\s*{Text}\s*,\s*(?<value>.+?)\s*\)\z")]
    private static partial Regex Setting();

    [GeneratedRegex($@"\A(?:pm\.response\.headers\.get|postman\.getResponseHeader)\({Text}\)\z")]
    private static partial Regex Header();

    [GeneratedRegex(
        """\A(?<root>pm\.response\.json\(\)|JSON\.parse\(responseBody\)|[\w$]+)"""
        + """(?<path>(?:\.(?!length\b)\w+|\[(?:\d+|"[^"]*"|'[^']*')\])*)\z""")]
    private static partial Regex Member();

    [GeneratedRegex(
        $@"\A(?:(?:pm\.response\.to\.have\.status|pm\.expect\(pm\.response\.code\)(?:{Equal}|\.to\.be\.oneOf))"
        + @"\([\s\[]*(?:(?<code>[1-9]\d\d)[\s,]*)+[\s\]]*\)"
        + @"|tests\[.+\]\s*=\s*responseCode\.code\s*===?\s*(?<code>[1-9]\d\d)"
        + @"|pm\.response\.to\.be\.ok)\z")]
    private static partial Regex Status();

    [GeneratedRegex($@"\Apm\.expect\(pm\.response\.text\(\)\)\.to\.(?:include|contain)\({Text}\)\z")]
    private static partial Regex Includes();

    [GeneratedRegex(
        $@"\Apm\.expect\((?<value>.+)\)(?:{Equal}\(\s*(?:{Text}|(?<literal>-?\d{{1,15}}(?:\.\d+)?|true|false))\s*\)"
        + @"|\.to\.be\.(?<literal>true|false))\z")]
    private static partial Regex Equality();

    private string? SourceOf(string expression) =>
        Header().Match(expression) is { Success: true } header ? Sources.Valid($"header:{header.Groups["text"]}")
        : Member().Match(expression) is { Success: true } member
            && names.TryGetValue(member.Groups["root"].Value, out var root)
            ? Sources.Valid(root + member.Groups["path"])
        : null;

    private bool TryNames(string statement)
    {
        if (Assignment().Match(statement) is { Success: true } assignment)
        {
            var name = assignment.Groups["name"].Value;
            names.Remove(name);
            return SourceOf(assignment.Groups["value"].Value) is { } path && names.TryAdd(name, path);
        }

        if (Setting().Match(statement) is { Success: true } setting
            && SourceOf(setting.Groups["value"].Value) is { } source)
        {
            extract(setting.Groups["text"].Value, source);
            return true;
        }

        return false;
    }

    private bool TryCheck(string statement)
    {
        var checks = request.Checks;
        if (Status().Match(statement) is { Success: true } status)
        {
            var codes = status.Groups["code"].Captures.Select(code => code.Value).DefaultIfEmpty("200");
            request.Checks =
                checks with { ExpectStatus = [.. codes.Select(code => int.Parse(code, CultureInfo.InvariantCulture))] };
        }
        else if (Includes().Match(statement).Groups["text"] is { Length: > 0 } text)
        {
            request.Checks = checks with { ExpectText = [.. checks.ExpectText ?? [], Template.Escape(text.Value)] };
        }
        else if (Equality().Match(statement) is { Success: true } equality
            && SourceOf(equality.Groups["value"].Value) is ['$', ..] path)
        {
            var table = checks.ExpectJson ?? new OrderedDictionary();
            table[path] = equality.Groups["literal"] is { Success: true } literal
                ? JsonValues.Parse(literal.Value)
                : Template.Escape(equality.Groups["text"].Value);
            request.Checks = checks with { ExpectJson = table };
        }

        return !ReferenceEquals(checks, request.Checks);
    }
}
