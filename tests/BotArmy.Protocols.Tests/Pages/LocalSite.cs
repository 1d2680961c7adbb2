using System.Collections.Concurrent;
using System.Net;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Engine.Verdicts;
using BotArmy.Plugins;
using BotArmy.Protocols.Http;
using BotArmy.Tests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace BotArmy.Protocols.Tests.Pages;

/// <summary>Kestrel on loopback for one test, which keeps what it was sent.</summary>
internal sealed class LocalSite : IDisposable
{
    private readonly WebApplication app;

    public LocalSite(RequestDelegate answer, Action<WebApplicationBuilder> build = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        build?.Invoke(builder);
        app = builder.Build();
        app.Run(async context =>
        {
            var request = context.Request;
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            context.Items["body"] = body;
            Seen.Enqueue(new(
                $"{request.Method} {request.Path}{request.QueryString} {body}".TrimEnd(),
                request.Headers.ToDictionary(each => each.Key, each => $"{each.Value}"),
                context.Connection.Id));
            await answer(context);
        });
        Task.Run(() => app.StartAsync()).Wait();
        Uri = new Uri(app.Urls.Single());
        Options = new HttpOptions { BaseUri = Uri };
    }

    public Uri Uri { get; }

    public HttpOptions Options { get; set; }

    public TimeProvider Time { get; set; } = TimeProvider.System;

    public ConcurrentQueue<Visit> Seen { get; } = new();

    public string[] Lines => [.. Seen.Select(visit => visit.Line)];

    /// <summary>Gives the same body to every request.</summary>
    public static LocalSite Showing(string body, string type = "text/html") =>
        new(context => WriteAsync(context, body, type));

    public static Task WriteAsync(HttpContext context, string body, string type = "text/html")
    {
        context.Response.ContentType = type;
        return context.Response.WriteAsync(body);
    }

    public static RequestNode Get(string uri) => new(null, new(uri));

    /// <summary>Runs the steps in order, with a trace. The context has Name, Ids and Flag.</summary>
    public Task<BtResult> RunAsync(params BtNode[] steps) => new SoloRun(new Run(Plan(steps), Time))
    {
        Timeout = Time == TimeProvider.System ? SoloRun.DefaultTimeout : TimeSpan.FromDays(1),
        Context = new Dictionary<string, object>
        {
            ["Name"] = "O'Neil \"*\" & co",
            ["Ids"] = new object[] { 1, 3 },
            ["Flag"] = "TRUE",
            ["Three"] = "3",
        },
    }.RunAsync(default);

    /// <summary>Runs them with no trace, so that a body is kept only if something needs it.</summary>
    public Task<BotResult> RunArmyAsync(int bots, int passes, params BtNode[] steps) => LocalArmy
        .Start("Test", Plan(steps), TestRunner.Closed(bots) with { Iterations = passes }, Criteria.Default, Time)
        .Completion.WaitAsync(TimeSpan.FromMinutes(1));

    public void Dispose() => ((IDisposable)app).Dispose();

    private RunPlan Plan(BtNode[] steps) => TestRunner.Plan(TestRunner.Sequence(steps)).With(Options);

    internal sealed record Visit(string Line, Dictionary<string, string> Headers, string Connection)
    {
        public string this[string header] => Headers.GetValueOrDefault(header);
    }
}
