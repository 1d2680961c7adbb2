namespace BotArmy.Host.Demo.Web;

/// <summary>
/// Maps handlers that read the request themselves, which starts much faster than binding by reflection. A
/// <see cref="BadHttpRequestException"/> from a handler becomes a JSON error with its status.
/// </summary>
internal static class Routing
{
    /// <param name="route">Such as "GET /albums". The method ANY takes them all.</param>
    public static void On(this IEndpointRouteBuilder routes, string route, Func<HttpRequest, Task<IResult>> handler)
    {
        var words = route.Split(' ');
        var endpoint = routes.Map(words[1], Answer).WithDisplayName(route).WithMetadata(new RouteName(route));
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

    public static IResult Error(int status, string message) =>
        Results.Json(new { error = message }, statusCode: status);

    /// <summary>The name under which a route's requests are counted.</summary>
    public sealed record RouteName(string Text);
}
