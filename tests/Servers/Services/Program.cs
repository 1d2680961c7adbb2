// An ordinary ASP.NET Core application on loopback. It prints its ports, and ends when its input is closed. They are
// for HTTP/1.1, for HTTP/2, for TLS, and for HTTP/2 with a token. Give the first two to have it come back on them.
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Tests.Services;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.OpenApi;

if (args is ["loop", .. var rest])
{
    Console.WriteLine((await PlainLoop.RunAsync(rest)).ToString("F0", CultureInfo.InvariantCulture));
    return;
}

using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
using var made = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256)
    .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
var ports = args.Select(port => int.Parse(port, CultureInfo.InvariantCulture)).Concat([0, 0]).ToList();
ListenOptions? guarded = null;
var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.WebHost.UseSockets(sockets => sockets.Backlog = 4096).ConfigureKestrel(kestrel =>
{
    kestrel.Listen(IPAddress.Loopback, ports[0]);
    kestrel.Listen(IPAddress.Loopback, ports[1], port => port.Protocols = HttpProtocols.Http2);
    kestrel.Listen(IPAddress.Loopback, 0, port =>
        port.UseHttps(X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null)));
    kestrel.Listen(IPAddress.Loopback, 0, port => (guarded = port).Protocols = HttpProtocols.Http2);
});
builder.Services.AddOpenApi("v31").AddOpenApi("v30", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0)
    .AddOpenApi("v20", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi2_0);
builder.Services.AddValidation().AddControllers();
builder.Services.AddGrpcReflection().AddGrpc();
builder.Services.AddSignalR(options => options.MaximumParallelInvocationsPerClient = 2);

var app = builder.Build();
app.Use((http, next) =>
{
    Counts.Add(http.Request.Path.StartsWithSegments("/api") ? "api" : null);
    var isGuarded = http.Connection.LocalPort == guarded!.IPEndPoint!.Port || http.Request.Query.ContainsKey("guarded");
    if (isGuarded && http.Request.Headers.Authorization != "Bearer open-sesame")
    {
        return Results.Unauthorized().ExecuteAsync(http);
    }

    if (http.Request.Path == "/chat/negotiate")
    {
        http.Response.Cookies.Append("node", "seven");
    }

    return next(http);
});
app.MapOpenApi("/openapi/{documentName}.json");
app.MapOpenApi("/openapi/{documentName}.yaml");
app.MapControllers();
app.MapGrpcService<StockService>();
app.MapGrpcReflectionService();
app.MapHub<ChatHub>("/chat");
Orders.Map(app.MapGroup("/api"));

var plain = app.MapGroup("").ExcludeFromDescription();
plain.MapGet("/counts", Counts.Take);

// As Azure SignalR does it.
plain.MapPost("/moved/negotiate", () => new { url = $"{app.Urls.First()}/chat?guarded", accessToken = "open-sesame" });
plain.MapPost("/answers", (Question question) =>
{
    Counts.Add("questions");
    return TypedResults.ServerSentEvents(question.AnswerAsync());
});

await app.StartAsync();
Console.WriteLine(string.Join(' ', app.Urls.Select(url => new Uri(url).Port)));
await Task.Run(Console.In.ReadToEnd);
