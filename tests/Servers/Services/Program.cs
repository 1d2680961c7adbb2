// An ordinary ASP.NET Core application on loopback. It prints its port, and ends when its input is closed.
using System.Net;
using BotArmy.Tests.Services;
using Microsoft.OpenApi;

var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
builder.Services.AddOpenApi("v31").AddOpenApi("v30", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0)
    .AddOpenApi("v20", options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi2_0);
builder.Services.AddValidation().AddControllers();

var app = builder.Build();
app.MapOpenApi("/openapi/{documentName}.json");
app.MapOpenApi("/openapi/{documentName}.yaml");
app.MapControllers();
app.MapGet("/counts", Counts.Take).ExcludeFromDescription();
app.Use((http, next) =>
{
    Counts.Add(http.Request.Path.StartsWithSegments("/api") ? "api" : null);
    return next(http);
});
Orders.Map(app.MapGroup("/api"));

await app.StartAsync();
Console.WriteLine(string.Join(' ', app.Urls.Select(url => new Uri(url).Port)));
await Task.Run(Console.In.ReadToEnd);
