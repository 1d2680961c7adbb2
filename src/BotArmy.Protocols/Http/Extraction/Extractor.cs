using System.Net;
using BotArmy.Protocols.Http.Messages;
using Json.Path;

namespace BotArmy.Protocols.Http.Extraction;

/// <summary>
/// One entry of -Extract: a context key, and a JSONPath, a header, a cookie or a regular expression to fill it from.
/// </summary>
public sealed class Extractor
{
    private const string HeaderPrefix = "header:";
    private const string RegexPrefix = "regex:";
    private const string LocationPrefix = "location:";
    private const string CookiePrefix = "cookie:";

    private static readonly TimeSpan LongestMatch = TimeSpan.FromSeconds(1);

    private readonly string source;
    private readonly JsonPath? path;
    private readonly Regex? regex;
    private readonly string? headerName;
    private readonly string? cookieName;
    private readonly bool readsLocations;

    public Extractor(string key, string source)
    {
        Key = (string)ContextKeys.Writable(key);
        this.source = source;
        readsLocations = source.StartsWith(LocationPrefix, StringComparison.OrdinalIgnoreCase);
        try
        {
            if (source.StartsWith(HeaderPrefix, StringComparison.OrdinalIgnoreCase))
            {
                headerName = Header.Token(source[HeaderPrefix.Length..].Trim(), "header name");
            }
            else if (source.StartsWith(CookiePrefix, StringComparison.OrdinalIgnoreCase))
            {
                cookieName = source[CookiePrefix.Length..].Trim();
            }
            else if (readsLocations || source.StartsWith(RegexPrefix, StringComparison.OrdinalIgnoreCase))
            {
                regex = new Regex(source[(source.IndexOf(':') + 1)..], RegexOptions.CultureInvariant, LongestMatch);
            }
            else
            {
                path = source.StartsWith('$')
                    ? JsonPath.Parse(source)
                    : throw Refusal(
                        "Write a JSONPath in single quotes ('$.token'), 'header:Name', 'cookie:Name', "
                        + "'location:pattern' or 'regex:pattern'.");
            }
        }
        catch (RegexParseException fault)
        {
            throw Refusal(fault.Message);
        }
        catch (Exception fault) when (fault is PathParseException or IndexOutOfRangeException or ArgumentException)
        {
            throw Refusal(
                "It is not valid JSONPath. A name with a hyphen or a space goes in brackets: $['access-token'].");
        }
    }

    public string Key { get; }

    public bool ReadsHeaders => readsLocations || (headerName ?? cookieName) is not null;

    /// <returns>A failure with its cause, if nothing matches.</returns>
    public Outcome Read(ExtractionSource from, out object? value)
    {
        value = null;
        try
        {
            var found = path is not null ? TrySelect(from, out value)
                : regex is not null ? TryMatch(readsLocations ? from.Locations : from.Text, out value)
                : (value = headerName is null ? CookieIn(from) : from.Head?[headerName]) is not null;
            return found ? Outcome.Succeed : Failure($"nothing matches {source}");
        }
        catch (RegexMatchTimeoutException)
        {
            return Failure($"the regular expression took over {Durations.Format(LongestMatch)}");
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException or InvalidOperationException)
        {
            return Failure("the text is not JSON");
        }
    }

    /// <summary>One match is a value and several are an array, as with the output of a PowerShell command.</summary>
    private bool TrySelect(ExtractionSource from, out object? value)
    {
        var values = path!.Evaluate(from.Json).Matches
            .Select(match => match.Value is null ? null : JsonValues.Parse(match.Value.ToJsonString())).ToArray();
        value = values is [var only] ? only : values;
        return values.Length > 0;
    }

    private bool TryMatch(string text, out object? value)
    {
        var match = regex!.Match(text);
        var found = match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) ?? match;
        value = found.Name switch
        {
            "percent" => Uri.UnescapeDataString(found.Value),
            "html" => WebUtility.HtmlDecode(found.Value),
            "json" => JsonValues.Parse($"\"{found.Value}\"") ?? found.Value,
            "number" => JsonValues.Parse(found.Value) ?? found.Value,
            _ => found.Value,
        };
        return match.Success;
    }

    private string? CookieIn(ExtractionSource from) =>
        from.Cookies?.All.LastOrDefault(cookie => cookie.Name == cookieName) is { } found
            ? Uri.UnescapeDataString(found.Value)
            : null;

    private Outcome Failure(string reason) => Outcome.Fail($"Could not extract {Key}: {reason}");

    private BotArmyException Refusal(string advice) =>
        new(ErrorId.InvalidArgument, $"-Extract cannot read {Key} from '{source}'. {advice}");
}
