namespace BotArmy.Host.Demo.Web;

/// <summary>
/// Maps handlers that read the request themselves, which starts much faster than binding by reflection. A
/// <see cref="BadHttpRequestException"/> from a handler becomes a JSON error with its status.
/// </summary>
internal static class Routing
{
    /// <param name="route">Such as "GET /albums", which is also its name. The method ANY takes them all.</param>
    public static void On(this IEndpointRouteBuilder routes, string route, Func<HttpRequest, Task<IResult>> handler)
    {
        var words = route.Split(' ');
        var endpoint = routes.Map(words[1], Answer).WithMetadata(new RouteNameMetadata(route));
        if (words[0] != "ANY")
        {
            endpoint.WithMetadata(new HttpMethodMetadata(words[0] == "GET" ? ["GET", "HEAD"] : [words[0]]));
        }

        async Task Answer(HttpContext http)
        {
            IResult result;
            try
            {
                result = await handler(http.Request);
            }
            catch (BadHttpRequestException refusal)
            {
                result = Error(refusal.StatusCode, refusal.Message);
            }
            catch (Exception fault) when (fault is JsonException or InvalidDataException)
            {
                result = Error(400, $"The body cannot be read. {fault.Message}");
            }

            await result.ExecuteAsync(http);
        }
    }

    public static void On(this IEndpointRouteBuilder routes, string route, Func<HttpRequest, IResult> handler) =>
        routes.On(route, request => Task.FromResult(handler(request)));

    /// <summary>Maps a handler that only changes something, and so answers with status 204.</summary>
    public static void OnChange(this IEndpointRouteBuilder routes, string route, Action<HttpRequest> change) =>
        routes.On(route, request =>
        {
            change(request);
            return Results.NoContent();
        });

    public static IResult Error(int status, string message) =>
        Results.Json(new { error = message }, statusCode: status);
}
