using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using BotArmy.Formats.OpenApi;
using BotArmy.Protocols.Http;
using BotArmy.Tests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace BotArmy.Formats.Tests.OpenApi;

/// <summary>Kestrel on loopback. It keeps whatever is posted under a new id, unless a test answers first.</summary>
internal sealed class FakeApi : IAsyncDisposable
{
    private readonly WebApplication app;
    private int last = 100;

    public FakeApi()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(AnswerAsync);
        app.StartAsync().GetAwaiter().GetResult();
    }

    public Func<Seen, (int Status, string Json)?> Answer { get; init; } = _ => null;

    public ConcurrentQueue<Seen> Requests { get; } = [];

    public ConcurrentDictionary<string, string> Things { get; } = [];

    public static OpenApiImport Import(string paths, OpenApiOptions options = null, string version = "3.0.3") =>
        OpenApiImport.FromText($"openapi: {version}\ninfo: {{ title: T, version: '1' }}\n{paths}", options ?? new());

    public Task<BotResult> RunAsync(OpenApiImport import, int bots = 4, int passes = 3, string basePath = "") =>
        new TestRunner().Run(
            TestRunner.Plan(import.ToTree()).With(new HttpOptions { BaseUri = new(app.Urls.First() + basePath) }),
            bots,
            passes);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext http)
    {
        var request = http.Request;
        var seen = new Seen(
            request.Method,
            request.Path.Value,
            request.QueryString.Value,
            request.Headers.ToDictionary(each => each.Key, each => each.Value.ToString()),
            await new StreamReader(request.Body).ReadToEndAsync());
        Requests.Enqueue(seen);
        var (status, json) = Answer(seen) ?? Store(seen);
        http.Response.StatusCode = status;
        if (json != "")
        {
            http.Response.ContentType = "application/json";
            await http.Response.WriteAsync(json);
        }
    }

    private (int, string) Store(Seen seen)
    {
        var id = seen.Method == "POST" ? Interlocked.Increment(ref last) : 0;
        return seen.Method switch
        {
            "POST" => (201, Things[$"{seen.Path}/{id}"] = $$"""{"id":{{id}}}"""),
            "DELETE" => (Things.TryRemove(seen.Path, out _) ? 204 : 404, ""),
            _ => Things.TryGetValue(seen.Path, out var thing) ? (200, thing) : (404, ""),
        };
    }

    internal sealed record Seen(
        string Method, string Path, string Query, Dictionary<string, string> Headers, string Body)
    {
        public JsonNode Json => JsonNode.Parse(Body);
    }
}
