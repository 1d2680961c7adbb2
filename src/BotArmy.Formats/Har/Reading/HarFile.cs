using System.Buffers.Text;
using BotArmy.Formats.Recordings;
using BotArmy.Formats.Text;
using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Formats.Har.Reading;

/// <summary>Reads the entries of a HAR file, from any recorder, in the order of time.</summary>
internal static class HarFile
{
    private const int Largest = 500 << 20;
    private const int LargestResponse = 16 << 20;

    private static readonly string[] Phases = ["blocked", "dns", "connect", "send", "wait", "receive"];

    public static IReadOnlyList<HarEntry> Read(string path, Action<string> warn)
    {
        if (new FileInfo(path) is { Exists: true, Length: > Largest })
        {
            throw new BotArmyException(
                ErrorId.LimitExceeded, $"'{path}' is over 500 MB, the limit for a HAR file. Record a shorter visit.");
        }

        using var text = TextFile.Open(path);
        TextFile.WarnOfGuess(text, path, warn);
        return Parse(text, path);
    }

    public static IReadOnlyList<HarEntry> Parse(TextReader text, string path)
    {
        try
        {
            var stream = new HarStream(text);
            HarEntry[] entries =
                [.. stream.Entries().Select((entry, index) => ToEntry(entry, index, path)).OrderBy(each => each.Start)];
            return stream.HasEntries ? entries : throw NotHar(path, "its JSON has no log.entries");
        }
        catch (JsonException fault)
        {
            throw NotHar(path, $"it is not JSON, or is cut short, at line {fault.LineNumber + 1}");
        }
    }

    private static HarEntry ToEntry(LooseJson entry, int index, string path)
    {
        var request = entry["request"];
        var response = entry["response"];
        var sent = ToHeaders(request, "Cookie");
        var received = ToHeaders(response, "Set-Cookie");
        var content = response["content"];
        var type = Either(Find(received, "Content-Type"), content["mimeType"].Text);
        var time = entry["time"].Amount is > 0 and var all ? all : Phases.Sum(phase => entry["timings"][phase].Amount);
        return new HarEntry
        {
            Start = DateTimeOffset.TryParse(
                entry["startedDateTime"].Text, CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal, out var start)
                ? start
                : throw NotHar(path, $"entry {index + 1} has no startedDateTime such as 2024-05-01T12:00:00Z"),
            Duration = TimeSpan.FromMilliseconds(Math.Min(time, Durations.Longest.TotalMilliseconds)),
            Download = TimeSpan.FromMilliseconds(Math.Min(entry["timings"]["receive"].Amount, Math.Min(time, 1e9))),
            IsFromCache = entry["_fromCache"] is { IsTrue: true } or { Text: not "" }
                || entry["_fetchType"].Text.EndsWith(" Cache", StringComparison.Ordinal),
            PageId = entry["pageref"].Text,
            Method = request["method"].Text.Trim().ToUpperInvariant(),
            Uri = Uri.TryCreate(request["url"].Text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
                ? uri
                : null,
            Headers = sent,
            Body = ToBody(request, sent),
            Purpose = Either(entry["_resourceType"].Text, Find(sent, "Sec-Fetch-Dest")).ToLowerInvariant(),
            Status = (int)response["status"].Amount,
            ResponseHeaders = received,
            ResponseType = type,
            ResponseBody = StaticAssets.HasType(type) || content["text"].Size > LargestResponse
                ? []
                : Encoding.UTF8.GetBytes(
                    BytesOf(content) is { } bytes ? Charsets.Decode(bytes, type) : content["text"].Text),
            Location = Either(Find(received, "Location"), response["redirectURL"].Text),
        };
    }

    /// <summary>Some recorders list cookies apart from the headers.</summary>
    private static Header[] ToHeaders(LooseJson message, string cookieHeader)
    {
        Header[] headers =
            [.. message["headers"].Items.Select(item => new Header(item["name"].Text, item["value"].Text))];
        var cookies = message["cookies"].Items
            .Select(cookie => new Header(cookieHeader, $"{cookie["name"].Text}={cookie["value"].Text}"));
        return Find(headers, cookieHeader) == "" ? [.. headers, .. cookies] : headers;
    }

    private static HarBody ToBody(LooseJson request, Header[] headers)
    {
        var posted = request["postData"];
        var fields = posted["params"].Items.Select(field => new HarField(
            field["name"].Text,
            field["value"].Text,
            field["fileName"].IsText ? field["fileName"].Text : null,
            field["contentType"].Text));
        return new HarBody(
            Either(Find(headers, "Content-Type"), posted["mimeType"].Text),
            posted["text"].Text,
            [.. fields],
            long.TryParse(Find(headers, "Content-Length"), CultureInfo.InvariantCulture, out var size)
                ? size
                : (long)request["bodySize"].Amount,
            BytesOf(posted));
    }

    private static byte[]? BytesOf(LooseJson content) =>
        content["encoding"].Text == "base64" && content["text"].Text is var text && Base64.IsValid(text)
            ? Convert.FromBase64String(text)
            : null;

    private static string Find(Header[] headers, string name) => Array.Find(headers, each => each.Is(name)).Value ?? "";

    private static string Either(string first, string second) => first == "" ? second : first;

    private static BotArmyException NotHar(string path, string why) => new(
        ErrorId.InvalidFile,
        $"'{path}' is not a HAR file: {why}. Save one from the Network tab of a browser's developer tools.");
}
