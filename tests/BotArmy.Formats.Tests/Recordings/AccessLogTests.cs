using System.Collections;
using System.IO.Compression;
using System.Text;
using BotArmy.Formats.AccessLogs;
using BotArmy.Plugins;

namespace BotArmy.Formats.Tests.Recordings;

public sealed class AccessLogTests
{
    private const string Visit = "(start) > GET /: 1; GET / > GET /albums/{id}?page=: 1";

    private const string Iis = """
        #Software: Microsoft Internet Information Services 10.0
        #Date: 2024-05-01 12:00:00
        #Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status
        2024-05-01 12:00:00 10.0.0.1 GET / - 203.0.113.9 Fox+1 200
        #Fields: time c-ip cs(User-Agent) cs-method cs-uri-stem cs-uri-query
        12:00:03 203.0.113.9 Fox+1 GET /albums/7 page=2
        """;

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(Iis)]
    [InlineData("""
        203.0.113.9 - - [01/May/2024:12:00:00 +0000] "GET / HTTP/1.0" 200 5
        203.0.113.9 - ann lee [01/May/2024:14:00:03 +0200] "GET /albums/7?page=2 HTTP/1.0" 304 -
        """)]
    [InlineData("""
        shop.test:443 2001:db8::1 - - [01/May/2024:12:00:00 +0000] "GET / HTTP/2.0" 200 5 "-" "\"b] \\" "0.012"
        shop.test:443 2001:db8::1 - - [2024-05-01T12:00:03Z] "GET http://x/albums/7?page=2" 200 5 "/" "\"b] \\" "0.3"
        """)]
    public void Each_format_gives_the_same_graph(string log)
    {
        var graph = Learn(log);

        Assert.Equal(Visit, Describe(graph));
        Assert.Equal(new[] { 3.0 }, ((IDictionary)graph.Edges[1].Data)["think"]);
        Assert.Equal("/albums/{{AlbumId}}?page={{Page}}", ((IDictionary)graph.Nodes[2].Data)["uri"]);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Sessions_part_by_address_agent_proxy_and_idle_gap()
    {
        var graph = Learn(
            Line("/a"), Line("/a", agent: "Other"), Line("/a", client: "10.0.0.2"), Line("/a") + " \"10.1.1.1\"",
            Line("/b", 1800), Line("/b", 3601));

        Assert.Equal("(start) > GET /a: 4; (start) > GET /b: 1; GET /a > GET /b: 1", Describe(graph));
        Assert.Equal(
            (0.8, 3L), (((IDictionary)graph.Edges[0].Data)["share"], ((IDictionary)graph["GET /a"].Data)["stops"]));
    }

    [Fact]
    public void Values_are_sampled_by_rows_with_no_secret_and_no_address()
    {
        var graph = Learn([.. Enumerable.Range(0, 500).Select(number => Line(
            $"/a/{number}/3f2504e0-4f89-11d3-9a0c-{number:D12};jsessionid=S3cr?q=a+%26&token=S3cr&utm_x=1"
            + "&ip=203.0.113.9"))]);
        var data = (IDictionary)graph.Nodes[1].Data;

        Assert.Equal("/a/{{AId}}/{{ItemId}}?q={{Q}}&ip={{Ip}}", data["uri"]);
        Assert.Equal(RouteStats.MostSamples, ((string[])data["values.AId"]).Distinct().Count());
        Assert.All(
            ((string[])data["values.AId"]).Zip((string[])data["values.ItemId"]),
            row => Assert.EndsWith(row.First, row.Second));
        Assert.Equal(("a &", "192.0.2.1"), (((string[])data["values.Q"])[0], ((string[])data["values.Ip"])[0]));
    }

    [Fact]
    public void What_bots_should_not_ask_for_is_left_out_and_counted()
    {
        var graph = Learn(
            Line("/old", status: 301), Line("/new"), Line("/a.css?v=1"), Line("/x.php", status: 404), "nonsense", "",
            Line("/form", status: 303).Replace("GET", "POST"), Line("/new"),
            Line("").Replace("GET  HTTP/1.1", @"\x16\x03"),
            new string('x', 3 * LineReader.Longest), Line("/cut")[..50]);

        Assert.Equal("(start) > GET /old: 1; GET /old > POST /form: 1; POST /form > GET /new: 1", Describe(graph));
        Assert.Equal("Skipped 3 unreadable lines of 'a.log'. The first is line 5.", warnings[0]);
        Assert.StartsWith("Left out 4 of 7 requests: 1 that followed a redirect", warnings[1]);
    }

    [Theory]
    [InlineData("{\"log\":{}}", "is not an access log"), InlineData("", "no request")]
    [InlineData("#Fields: date time c-ip cs-method", "line 1, lack cs-uri-stem")]
    public void Another_kind_of_file_is_refused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<BotArmyException>(() => Learn(text)).Message);

    [Fact]
    public void Rotated_logs_are_merged_by_time_whether_gzip_or_not()
    {
        string[] paths = [Path.GetTempFileName(), Path.GetTempFileName()];
        File.WriteAllText(paths[0], Line("/albums/7?page=2", 3) + "\r\n", Encoding.Unicode);
        using (var packed = new GZipStream(File.Create(paths[1]), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes(Line("/")));
        }

        Assert.Equal(Visit, Describe(LogImport.Read(paths, new(), Assert.Fail, default)));
        File.WriteAllBytes(paths[1], [0x1F, 0x8B, .. new byte[30]]);
        Assert.Contains(
            "damaged",
            Assert.Throws<BotArmyException>(() => LogImport.Read(paths, new(), Assert.Fail, default)).Message);
        Array.ForEach(paths, File.Delete);
    }

    [Fact]
    public void Only_open_sessions_are_held()
    {
        var builder = new TrafficModelBuilder(new() { IdleGap = TimeSpan.FromSeconds(10) });

        for (var second = 0; second < 5000; second++)
        {
            builder.Add(new LogEntry((ulong)second, second * TimeSpan.TicksPerSecond, "GET", "/", 200));
        }

        Assert.Equal(11, builder.Sessions.Count);
    }

    [Fact]
    public void States_edges_and_sessions_are_bounded_with_a_warning()
    {
        var builder = new TrafficModelBuilder(new() { MostStates = 3, MostTransitions = 2, MostSessions = 2 });

        for (var client = 0; client < 5; client++)
        {
            builder.Add(new LogEntry((ulong)client, 0, "GET", $"/p{client}", 200));
        }

        Assert.Equal((2, 4, 2), (builder.Sessions.Count, builder.ToGraph().NodeCount, builder.ToGraph().EdgeCount));
        Assert.Equal(3, builder.Warnings.Count());
    }

    [Fact]
    public void A_damaged_line_is_read_or_counted_and_its_text_stays_text()
    {
        string[] pieces =
            ["\"", "\\", "[", "] \"", " ", "{{Id}}", "{id}", "={}", "?", "&", "/", "%", "\0", "\ud83d", "9", "#", ";"];
        string[] sound = [Line("/a/1?b=2&c"), "2024-05-01 12:00:00 10.0.0.1 GET /a/1 b=2 203.0.113.9 Fox 200"];
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var line = sound[seed % 2];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var place = random.Next(line.Length);
                line = line.Remove(place, random.Next(2)).Insert(place, random.GetItems(pieces, 1)[0]);
            }

            var graph = Learn(Iis.Split('\n')[2], Line("/"), line);

            Assert.All(graph.Nodes.Skip(1).Select(node => (IDictionary)node.Data), data => Assert.All(
                new Template((string)data["uri"]).Placeholders, each => Assert.NotNull(data[$"values.{each.Name}"])));
        }
    }

    private static string Line(
        string target, int second = 0, string client = "203.0.113.9", string agent = "Fox", int status = 200) =>
        FormattableString.Invariant(
            $"{client} - - [01/May/2024:{TimeSpan.FromSeconds(second)} +0000] \"GET {target} HTTP/1.1\" {status}")
        + $" 5 \"-\" \"{agent}\"";

    private static string Describe(Graph graph) =>
        string.Join("; ", graph.Edges.Select(edge => $"{edge.From} > {edge.To}: {edge.Weight}"));

    private Graph Learn(params string[] lines)
    {
        using var file = new LogFile(new StringReader(string.Join('\n', lines)), "a.log");
        return LogImport.Learn([file], new(), warnings.Add, default);
    }
}
