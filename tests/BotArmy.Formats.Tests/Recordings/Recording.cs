using System.Collections;
using System.Text.Json;
using BotArmy.Formats.Har;
using BotArmy.Formats.Har.Reading;
using BotArmy.Formats.Har.Scenarios;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.Formats.Tests.Recordings;

/// <summary>Writes a HAR file, one entry at a time.</summary>
internal sealed class Recording
{
    public const string Form = "application/x-www-form-urlencoded";

    private readonly List<object> entries = [];
    private DateTimeOffset now = new(2024, 5, 1, 12, 0, 0, TimeSpan.Zero);

    public static string Extracts(RequestSettings request) => Describe(request.Extract);

    public static string Describe(IDictionary table) =>
        string.Join("; ", table?.Keys.Cast<string>().Select(key => $"{key}={table[key]}") ?? []);

    /// <param name="request">A method and a URI, and then headers, a line each.</param>
    /// <param name="response">A status, and then headers, a line each.</param>
    /// <param name="gives">The response's body, which is HTML if it starts with a tag.</param>
    public Recording Add(
        string request, string response = "200", string sends = "", string gives = "", object posted = null)
    {
        var asked = request.Split('\n');
        var answered = response.Split('\n');
        var line = asked[0].Split(' ', 2);
        var type = sends is ['{', ..] ? "application/json" : sends is ['<', ..] ? "text/xml" : sends == "" ? "" : Form;
        entries.Add(new
        {
            startedDateTime = now,
            time = 10,
            request = new
            {
                method = line[0],
                url = line[1][0] == '/' ? $"https://shop.test{line[1]}" : line[1],
                headers = Headers(asked),
                postData = posted ?? new { mimeType = type, text = sends },
            },
            response = new
            {
                status = JsonSerializer.Deserialize<int>(answered[0]),
                headers = Headers(answered),
                content = new { mimeType = gives is ['<', ..] ? "text/html" : "application/json", text = gives },
            },
        });
        return Pause(10);
    }

    public Recording Pause(int milliseconds)
    {
        now = now.AddMilliseconds(milliseconds);
        return this;
    }

    public Scenario Import(HarOptions options = null) =>
        HarImport.Run("visit", HarFile.Parse(new StringReader(ToString()), "visit.har"), options ?? new(), default);

    public RequestSettings[] Requests(HarOptions options = null) =>
        [.. Import(options).Pages.SelectMany(page => page.Steps).Select(step => (RequestSettings)step.Request)];

    public override string ToString() => JsonSerializer.Serialize(new { log = new { entries } });

    private static object[] Headers(string[] lines) =>
        [.. lines.Skip(1).Select(line => line.Split(": ", 2)).Select(pair => new { name = pair[0], value = pair[1] })];
}
