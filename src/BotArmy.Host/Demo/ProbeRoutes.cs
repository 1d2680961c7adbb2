using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Demo;

/// <summary>Routes that need no login and do one plain thing, for trying out a request.</summary>
internal static class ProbeRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.On("GET /ping", _ => Results.Text("pong"));
        routes.On("ANY /status/{code}", request =>
            Results.StatusCode((int)RequestInput.Number(request.RouteValues["code"], "code", 200, 599)!));
        routes.On("ANY /delay/{ms}", async request =>
        {
            var delayMs = RequestInput.Number(request.RouteValues["ms"], "ms", 0, DemoSettings.MaxDelayMs)!.Value;
            await DemoClock.WaitUntilAsync(DemoClock.NowMs + delayMs, request.HttpContext.RequestAborted);
            return Results.Json(new { delayMs });
        });
        routes.On("ANY /echo", async request =>
        {
            using var body = new StreamReader(request.Body);
            return Results.Json(new
            {
                request.Method,
                query = request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString()),
                headers = request.Headers.ToDictionary(pair => pair.Key, pair => pair.Value.ToString()),
                body = await body.ReadToEndAsync(),
            });
        });
    }
}
