using BotArmy.Formats.Written.Common;
using BotArmy.Formats.Written.Curl;

namespace BotArmy.Formats.Written.HttpFiles;

/// <summary>Reads the .http files of Visual Studio, and of VS Code's REST Client.</summary>
internal sealed partial class HttpFileReader
{
    private readonly Losses losses;
    private readonly HttpReferences references;
    private readonly List<WrittenRequest> requests = [];

    public HttpFileReader(RunValues values, Losses losses)
    {
        this.losses = losses;
        references = new HttpReferences(values, losses);
        Variables = new FileVariables(values, references.Find);
    }

    public FileVariables Variables { get; }

    public List<WrittenRequest> Read(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n').ToList();
        int[] starts =
            [0, .. Enumerable.Range(1, lines.Count - 1).Where(at => Separator().IsMatch(lines[at])), lines.Count];
        var blocks = starts.Zip(starts[1..], (from, to) => (First: from + 1, Lines: lines[from..to])).ToList();

        // A variable holds in the whole file, until a later line gives it another value.
        foreach (var line in blocks.SelectMany(block => block.Lines.TakeWhile(IsPreamble)).Reverse())
        {
            Define(line);
        }

        blocks.ForEach(block => ReadBlock(block.First, block.Lines));
        return requests;
    }

    private static bool IsPreamble(string line) =>
        Comment().IsMatch(line) || line.Trim() == "" || Definition().IsMatch(line);

    /// <summary>These tools encode "Basic user password" and "Basic user:password" themselves.</summary>
    private static string Encoded(string authorization) => PlainBasic().Match(authorization) is { Success: true } plain
        ? WrittenRequest.Basic($"{plain.Groups[1]}:{plain.Groups[2]}")
        : authorization;

    [GeneratedRegex(@"\A\s*###+\s*(?<title>.*?)[\s#]*\z")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\A\s*(?:#|//)+\s*(?:@(?<directive>[\w-]+)[\s=]*(?<value>.*?)\s*\z)?")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A\s*@(?<name>[^\s=]+)\s*=\s*(?<value>.*?)\s*\z")]
    private static partial Regex Definition();

    [GeneratedRegex(
        @"\A\s*(?:(?<method>[A-Za-z]+)\s+)?(?<url>(?:https?://|[/{]|[\w.-]+[.:/]).*?)(?:\s+HTTP/[\d.]+)?\s*\z")]
    private static partial Regex RequestLine();

    [GeneratedRegex(@"\A\s*(?<name>[\w!#$%&'*+.^`|~-]+)\s*:\s*(?<value>.*?)\s*\z")]
    private static partial Regex HeaderLine();

    [GeneratedRegex(@"\ABasic\s+([^\s:]+)[\s:]+(.+)\z", RegexOptions.IgnoreCase, "")]
    private static partial Regex PlainBasic();

    private void Define(string line)
    {
        if (Definition().Match(line) is { Success: true } definition)
        {
            Variables.Set(definition.Groups["name"].Value, definition.Groups["value"].Value);
        }
    }

    private void ReadBlock(int firstLine, List<string> lines)
    {
        var preamble = lines.TakeWhile(IsPreamble).ToList();
        preamble.ForEach(Define);
        if (preamble.Count == lines.Count)
        {
            return;
        }

        string? name = null;
        foreach (var (offset, comment) in preamble.Select(line => Comment().Match(line)).Index())
        {
            var directive = comment.Groups["directive"].Value;
            name = directive == "name" ? comment.Groups["value"].Value : name;
            if (directive is not ("" or "name" or "note" or "prompt"))
            {
                losses.Add($"line {firstLine + offset}", $"@{directive}");
            }
        }

        var title = Separator().Match(lines[0]).Groups["title"].Value;
        if (ReadRequest(firstLine + preamble.Count, lines[preamble.Count..]) is { } request)
        {
            references.Requests[name ?? ""] = requests.Count;
            requests.Add(request with { Name = name ?? (title == "" ? null : title) });
        }
    }

    private WrittenRequest? ReadRequest(int number, List<string> lines)
    {
        var place = $"line {number}";
        if (lines[0].TrimStart().StartsWith("curl ", StringComparison.Ordinal))
        {
            return CurlText.Read(Variables.Fill(place, string.Join('\n', lines)), losses, number)[0];
        }

        var head = lines.TakeWhile(line => line.Trim() != "").ToList();
        var query = head.Skip(1).TakeWhile(line => line.TrimStart() is ['?' or '&', ..]).ToList();
        var first = RequestLine().Match(head[0].TrimEnd() + string.Concat(query.Select(line => line.Trim())));
        var method = first.Groups["method"] is { Success: true } given ? given.Value.ToUpperInvariant() : "GET";
        if (!first.Success || method is "WEBSOCKET" or "GRPC" or "GRAPHQL")
        {
            losses.Add(place, "text that is no HTTP request");
            return null;
        }

        var request = new WrittenRequest(place, method, Variables.Fill(place, first.Groups["url"].Value));
        foreach (var (offset, line) in head.Index().Skip(1 + query.Count).Where(each => !Comment().IsMatch(each.Item)))
        {
            AddHeader(request, $"line {number + offset}", HeaderLine().Match(line));
        }

        new HttpBody(request, Variables, losses).Read(lines[head.Count..]);
        if (request.Url.StartsWith('/') && request["Host"] is { } host)
        {
            request.Headers.RemoveAll(header => header.Is("Host"));
            return request with { Url = host + request.Url };
        }

        return request;
    }

    private void AddHeader(WrittenRequest request, string place, Match line)
    {
        var name = line.Groups["name"].Value;
        var value = Variables.Fill(place, line.Groups["value"].Value);
        var isLogin = name.Equals("Authorization", StringComparison.OrdinalIgnoreCase);
        if (!line.Success)
        {
            losses.Add(place, "a line that is no header. A blank line must come before a body");
        }
        else if (isLogin && value.Split(' ') is ["Digest" or "AWS" or "COGNITO", _, _, ..] && !value.Contains('='))
        {
            losses.Add(place, $"the login by {value.Split(' ')[0]}. For Digest, give the run a -Login");
        }
        else
        {
            request.Headers.Add(new(name, isLogin ? Encoded(value) : value));
        }
    }
}
