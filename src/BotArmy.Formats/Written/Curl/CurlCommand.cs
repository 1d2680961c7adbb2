using BotArmy.Formats.Written.Common;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Written.Curl;

/// <summary>The request of one curl command.</summary>
internal sealed partial class CurlCommand(string place, Losses losses)
{
    // They change only what curl shows, or say what a bot does anyway.
    private static readonly HashSet<string> Harmless =
    [
        "compressed", "silent", "show-error", "verbose", "include", "location", "globoff", "output", "remote-name",
        "fail", "fail-with-body", "write-out", "dump-header", "cookie-jar", "http1.1", "basic", "no-progress-meter",
    ];

    private static readonly Dictionary<string, string> RunOptions = new()
    {
        ["insecure"] = "-SkipCertificateCheck",
        ["proxy"] = "-Proxy",
        ["cert"] = "-Certificate",
        ["http2"] = "-HttpVersion 2",
        ["ntlm"] = "a -Login",
        ["negotiate"] = "a -Login",
        ["digest"] = "a -Login",
    };

    private readonly WrittenRequest request = new(place, "", "");
    private readonly List<byte[]> data = [];

    public WrittenRequest Read(IEnumerable<string> words)
    {
        var options = CurlOptions.In(place, words).ToList();
        var given = options.ToLookup(option => option.Name, option => option.Value);
        var answersChallenge = given.Contains("ntlm") || given.Contains("negotiate") || given.Contains("digest");
        foreach (var (name, value) in options.OrderBy(option => option.Name != "header"))
        {
            Apply(name, value, answersChallenge);
        }

        var url = given["url"].OrderBy(word => !word.Contains("://", StringComparison.Ordinal)).FirstOrDefault()
            ?? throw new BotArmyException(ErrorId.InvalidArgument, $"The curl command at {place} has no address.");
        if (given["url"].Count() > 1)
        {
            losses.Add(place, "further addresses, or the value of an option that is not known");
        }

        url = given.Contains("globoff") ? url : GlobEscape().Replace(url, "$1");
        byte[] body = [.. data.SelectMany((part, index) => index == 0 ? part : [(byte)'&', .. part])];
        var isQuery = given.Contains("get") && data.Count > 0;
        if (isQuery)
        {
            url = $"{url.Split('#')[0]}{(url.Contains('?') ? '&' : '?')}{Encoding.UTF8.GetString(body)}";
        }
        else if (data.Count > 0)
        {
            request.Bytes = body;
            request.AddUnlessGiven("Content-Type", "application/x-www-form-urlencoded");
        }

        var usual = given.Contains("head") ? "HEAD"
            : given.Contains("upload-file") ? "PUT"
            : request.Bytes is not null || request.Parts.Count > 0 ? "POST"
            : "GET";
        return request with { Method = given["request"].LastOrDefault(usual).ToUpperInvariant(), Url = url };
    }

    [GeneratedRegex(@"\\([\[\]{}])")]
    private static partial Regex GlobEscape();

    [GeneratedRegex(
        @"\A(?<name>[^=]*)=(?<way>[@<]?)""?(?<value>.*?)""?"
        + @"(?:;type=(?<type>[^;]*)|;filename=""?(?<file>[^;""]*)""?)*\z",
        RegexOptions.Singleline)]
    private static partial Regex FormPart();

    private void Apply(string option, string value, bool answersChallenge)
    {
        switch (option)
        {
            case "header" when value.Split(':', 2) is [var name, var text]:
                request.Headers.Add(new(name.Trim(), text.Trim() is { Length: > 0 } kept ? kept : null));
                break;
            case "header" when value.EndsWith(';'):
                request.Headers.Add(new(value[..^1], ""));
                break;
            case "user-agent" or "referer":
                request.AddUnlessGiven(option == "referer" ? "Referer" : "User-Agent", value);
                break;
            case "cookie" when value.Contains('='):
                request.Headers.Add(new Header("Cookie", value));
                break;
            case "user" when !answersChallenge:
                request.AddUnlessGiven("Authorization", WrittenRequest.Basic(value));
                break;
            case "oauth2-bearer":
                request.AddUnlessGiven("Authorization", $"Bearer {value}");
                break;
            case "json" or "data" or "data-ascii" or "data-binary" or "data-raw" or "data-urlencode":
                AddData(option, value);
                break;
            case "form" or "form-string" when FormPart().Match(value) is { Success: true } part:
                AddPart(part, isLiteral: option == "form-string");
                break;
            case "upload-file":
                request.Bytes = losses.ReadFile(place, value);
                break;
            case "max-time" when UserValue.Number(value) is > 0 and < 1e6 and var seconds:
                request.Checks = new() { Timeout = TimeSpan.FromSeconds(seconds) };
                break;
            case not ("url" or "request" or "get" or "head" or "user") when !Harmless.Contains(option):
                var advice = RunOptions.TryGetValue(option, out var ours) ? $". Give the run {ours}" : "";
                losses.Add(place, $"the option {(option.Length > 1 ? "--" : "-")}{option}{advice}");
                break;
        }
    }

    private void AddData(string option, string value)
    {
        if (option == "json")
        {
            request.AddUnlessGiven("Content-Type", "application/json");
            request.AddUnlessGiven("Accept", "application/json");
        }

        if (option == "data-urlencode")
        {
            var cut = value.IndexOfAny(['=', '@']);
            var content = cut >= 0 && value[cut] == '@'
                ? Encoding.UTF8.GetString(losses.ReadFile(place, value[(cut + 1)..]) ?? [])
                : value[(cut + 1)..];
            data.Add(Encoding.UTF8.GetBytes((cut > 0 ? $"{value[..cut]}=" : "") + Uri.EscapeDataString(content)));
        }
        else if (option != "data-raw" && value is ['@', .. var name])
        {
            var keepsLines = option is "data-binary" or "json";
            data.Add([.. (losses.ReadFile(place, name) ?? []).Where(each => keepsLines || each is not (10 or 13))]);
        }
        else
        {
            data.Add(Encoding.UTF8.GetBytes(value));
        }
    }

    private void AddPart(Match part, bool isLiteral)
    {
        var name = part.Groups["name"].Value;
        var value = part.Groups["value"].Value;
        var type = part.Groups["type"].Value;
        if (isLiteral || part.Groups["way"].Value == "")
        {
            request.Parts.Add(isLiteral ? new(name, part.Value[(name.Length + 1)..]) : new(name, value, null, type));
        }
        else if (losses.ReadFile(place, value) is { } content)
        {
            if (part.Groups["way"].Value == "<")
            {
                request.Parts.Add(new(name, Encoding.UTF8.GetString(content), null, type));
            }
            else
            {
                var fileName = part.Groups["file"] is { Success: true } given ? given.Value : Path.GetFileName(value);
                request.AddFile(name, fileName, type, content);
            }
        }
    }
}
