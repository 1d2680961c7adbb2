using System.Buffers.Text;
using BotArmy.Formats.Recordings;
using BotArmy.Formats.Text;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Reading;

/// <summary>Reads the entries of a HAR file, from any recorder, in the order of time.</summary>
internal static class HarFile
{
    private const int Largest = 500 << 20;

    private static readonly string[] Phases = ["blocked", "dns", "connect", "send", "wait", "receive"];

    private static readonly JsonDocumentOptions Lenient = new()
    {
        // Chrome nests the stack of the script that made a request without bound.
        MaxDepth = 4096,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static IReadOnlyList<HarEntry> Read(string path, Action<string> warn)
    {
        if (new FileInfo(path) is { Exists: true, Length: > Largest })
        {
            throw new BotArmyException(
                ErrorId.LimitExceeded, $"'{path}' is over 500 MB, the limit for a HAR file. Record a shorter visit.");
        }

        return Parse(TextFile.ReadAllText(path, warn), path);
    }

    public static IReadOnlyList<HarEntry> Parse(string text, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            return new HarJson(document.RootElement)["log"]["entries"] is { IsList: true } entries
                ? [.. entries.Items.Select((entry, index) => ToEntry(entry, index, path)).OrderBy(entry => entry.Start)]
                : throw NotHar(path, "its JSON has no log.entries");
        }
        catch (JsonException fault)
        {
            throw NotHar(path, $"it is not JSON, or is cut short, at line {fault.LineNumber + 1}");
        }
    }

    private static HarEntry ToEntry(HarJson entry, int index, string path)
    {
        var request = entry["request"];
        var response = entry["response"];
        var sent = ToHeaders(request, "Cookie");
        var received = ToHeaders(response, "Set-Cookie");
        var type = Either(Find(received, "Content-Type"), response["content"]["mimeType"].Text);
        var time = entry["time"].Amount is > 0 and var all ? all : Phases.Sum(phase => entry["timings"][phase].Amount);
        return new HarEntry
        {
            Start = DateTimeOffset.TryParse(
                entry["startedDateTime"].Text, CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal, out var start)
                ? start
                : throw NotHar(path, $"entry {index + 1} has no startedDateTime such as 2024-05-01T12:00:00Z"),
            Duration = TimeSpan.FromMilliseconds(Math.Min(time, Durations.Longest.TotalMilliseconds)),
            Page = entry["pageref"].Text,
            Method = request["method"].Text.Trim().ToUpperInvariant(),
            Uri = Uri.TryCreate(request["url"].Text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
                ? uri
                : null,
            Headers = sent,
            Body = ToBody(request["postData"], sent),
            Purpose = Either(entry["_resourceType"].Text, Find(sent, "Sec-Fetch-Dest")).ToLowerInvariant(),
            Status = (int)response["status"].Amount,
            ResponseHeaders = received,
            ResponseType = type,
            ResponseText = StaticAssets.HasType(type) ? ""
                : BytesOf(response["content"]) is { } bytes ? Charsets.Decode(bytes, type)
                : response["content"]["text"].Text,
            Location = Either(Find(received, "Location"), response["redirectURL"].Text),
        };
    }

    /// <summary>Some recorders list cookies apart from the headers.</summary>
    private static Header[] ToHeaders(HarJson message, string cookieHeader)
    {
        Header[] headers =
            [.. message["headers"].Items.Select(item => new Header(item["name"].Text, item["value"].Text))];
        var cookies = message["cookies"].Items
            .Select(cookie => new Header(cookieHeader, $"{cookie["name"].Text}={cookie["value"].Text}"));
        return Find(headers, cookieHeader) == "" ? [.. headers, .. cookies] : headers;
    }

    private static HarBody ToBody(HarJson posted, Header[] headers)
    {
        var fields = posted["params"].Items.Select(field => new HarField(
            field["name"].Text,
            field["value"].Text,
            field["fileName"].IsText ? field["fileName"].Text : null,
            field["contentType"].Text));
        return new HarBody(
            Either(Find(headers, "Content-Type"), posted["mimeType"].Text),
            posted["text"].Text,
            [.. fields],
            long.TryParse(Find(headers, "Content-Length"), CultureInfo.InvariantCulture, out var size) ? size : 0,
            BytesOf(posted));
    }

    private static byte[]? BytesOf(HarJson content) =>
        content["encoding"].Text == "base64" && content["text"].Text is var text && Base64.IsValid(text)
            ? Convert.FromBase64String(text)
            : null;

    private static string Find(Header[] headers, string name) => Array.Find(headers, each => each.Is(name)).Value ?? "";

    private static string Either(string first, string second) => first == "" ? second : first;

    private static BotArmyException NotHar(string path, string why) => new(
        ErrorId.InvalidFile,
        $"'{path}' is not a HAR file: {why}. Save one from the Network tab of a browser's developer tools.");
}
