using BotArmy.Host.Common;
using BotArmy.Host.Demo.Web;

namespace BotArmy.Host.Demo.Services;

/// <summary>
/// The gRPC service of echo.proto. It gives each message back, so it never has to read one. Without TLS, Kestrel needs
/// a port of its own for HTTP/2.
/// </summary>
internal static class EchoService
{
    public static void Map(IEndpointRouteBuilder routes, Func<string> address)
    {
        var proto = Results.Text(EmbeddedFiles.Read("echo.proto"));
        routes.On("GET /echo.proto", _ => proto);
        routes.On("GET /grpc", _ => Results.Json(new { uri = address() }));
        routes.On("POST /demo.Echo/Say", EchoAsync);
        routes.On("POST /demo.Echo/SayEach", EchoAsync);
    }

    private static async Task<IResult> EchoAsync(HttpRequest request)
    {
        var response = request.HttpContext.Response;
        if (!response.SupportsTrailers())
        {
            return Routing.Error(400, "gRPC needs HTTP/2. GET /grpc tells its address.");
        }

        response.ContentType = "application/grpc";
        await request.Body.CopyToAsync(response.Body);
        response.AppendTrailer("grpc-status", "0");
        return Results.Empty;
    }
}
