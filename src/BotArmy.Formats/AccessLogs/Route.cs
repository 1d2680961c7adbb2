using System.Buffers;
using BotArmy.Formats.Recordings;

namespace BotArmy.Formats.AccessLogs;

/// <summary>
/// Parts a request's target into its shape and its values: /albums/7?page=2 has the shape /albums/{id}?page={}. Braces
/// in the target itself are percent-encoded, so that a shape is never mistaken and a template never expands them.
/// </summary>
internal static partial class Route
{
    public const string Id = "{id}";
    public const string Value = "{}";

    private static readonly SearchValues<char> Plain =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~!$&'()*+,;=:@%[]?/");

    /// <summary>The target with no scheme and host, as a client sends them to a proxy, and with no fragment.</summary>
    public static string Normalize(string target)
    {
        target = target is ['/', ..] ? target : Server().Replace(target, "/");
        return target.IndexOf('#') is >= 0 and var end ? target[..end] : target;
    }

    public static ReadOnlySpan<char> PathOf(string target) =>
        target.IndexOf('?') is >= 0 and var end ? target.AsSpan(0, end) : target;

    /// <summary>Appends the shape, and lists the values, still encoded, in their order.</summary>
    public static void Split(string target, StringBuilder shape, List<string>? values)
    {
        var path = PathOf(target);
        foreach (var range in path[1..].Split('/'))
        {
            var segment = path[1..][range];
            var mark = segment.IndexOf(';');

            // What follows a semicolon is usually a session id.
            segment = mark < 0 ? segment : segment[..mark];
            if (Identifier().IsMatch(segment))
            {
                shape.Append('/').Append(Id);
                values?.Add(segment.ToString());
            }
            else
            {
                AppendEncoded(shape.Append('/'), segment);
            }
        }

        if (path.Length < target.Length)
        {
            SplitQuery(target.AsSpan(path.Length + 1), shape, values);
        }
    }

    private static void SplitQuery(ReadOnlySpan<char> query, StringBuilder shape, List<string>? values)
    {
        var separator = '?';
        foreach (var range in query.Split('&'))
        {
            var field = query[range];
            var equals = field.IndexOf('=');
            var name = equals < 0 ? field : field[..equals];
            var value = equals < 0 ? "" : field[(equals + 1)..].ToString();
            if (name.IsEmpty || Noise().IsMatch(name) || IsSecret(name.ToString(), equals < 0 ? null : value))
            {
                continue;
            }

            AppendEncoded(shape.Append(separator), name);
            separator = '&';
            if (equals >= 0)
            {
                shape.Append('=').Append(Value);
                values?.Add(value.Replace("+", "%20"));
            }
        }
    }

    private static bool IsSecret(string name, string? value) =>
        value is null ? Tokens.IsToken(name) : FieldNames.HoldsSecret(name, value);

    private static void AppendEncoded(StringBuilder shape, ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyExcept(Plain))
        {
            shape.Append(text);
            return;
        }

        foreach (var rune in text.EnumerateRunes())
        {
            var character = rune.ToString();
            shape.Append(Plain.Contains(character[0]) ? character : Uri.EscapeDataString(character));
        }
    }

    [GeneratedRegex("^[Hh][Tt][Tt][Pp][Ss]?://[^/?]*/?")]
    private static partial Regex Server();

    [GeneratedRegex(@"^(?:[0-9]+|[0-9A-Fa-f]{8}(?:-?[0-9A-Fa-f]{4}){3}-?[0-9A-Fa-f]{12})\z")]
    private static partial Regex Identifier();

    // Campaign tags and cache busters, which would make many states of one page.
    [GeneratedRegex(@"^(?:utm_.*|[a-z]{1,3}clid|_|_ga|_gl|[0-9.]+)\z")]
    private static partial Regex Noise();
}
