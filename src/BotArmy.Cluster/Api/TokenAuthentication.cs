namespace BotArmy.Cluster.Api;

/// <summary>
/// Stands before every route, so that a new one is closed unless it says otherwise, and answers for refusals.
/// </summary>
internal sealed class TokenAuthentication(ServerOptions options)
{
    internal enum Access
    {
        Token,
        Anyone,

        /// <summary>The token, unless --open-legacy-routes waives it.</summary>
        Legacy,

        /// <summary>The token, or the one for dashboards, which a browser gives in the address.</summary>
        Dashboard,
    }

    public bool HasToken(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ') is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) && ClusterKey.Matches(given, options.Key.Token);

    public async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            if (!MayEnter(
                context.Request, context.GetEndpoint()?.Metadata.OfType<Access>().FirstOrDefault() ?? Access.Token))
            {
                context.Response.Headers.WWWAuthenticate = "Bearer";
                throw new BotArmyException(
                    ErrorId.WrongKey,
                    "This route needs the cluster's bearer token. 'botarmy key <file> --token' prints it.");
            }

            if (context.Request.Headers[ServerConnection.VersionHeader] is [{ } version])
            {
                VersionCheck.Require(version);
            }

            await next(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted && RefusalFor(fault) is var (status, refusal))
        {
            context.Response.StatusCode = status;
            await context.ReplyAsync(refusal);
        }
    }

    private static (int Status, ErrorResponse Refusal)? RefusalFor(Exception fault) => fault switch
    {
        BotArmyException { Id: var id } => (StatusOf(id), new(id, fault.Message)),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } =>
            (413, new(ErrorId.LimitExceeded, fault.Message)),
        JsonException or NotSupportedException or FormatException =>
            (400, new(ErrorId.InvalidData, $"The request is not the JSON that this route takes: {fault.Message}")),
        OperationCanceledException => null,
        _ => (500, new(ErrorId.InvalidOperation, $"The server failed: {fault.Message}")),
    };

    private static int StatusOf(ErrorId id) => id switch
    {
        ErrorId.WrongKey => StatusCodes.Status401Unauthorized,
        ErrorId.NotFound => StatusCodes.Status404NotFound,
        ErrorId.InvalidOperation or ErrorId.VersionMismatch => StatusCodes.Status409Conflict,
        ErrorId.ClusterUnreachable => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status400BadRequest,
    };

    private bool MayEnter(HttpRequest request, Access access) => HasToken(request) || access switch
    {
        Access.Anyone => true,
        Access.Legacy => options.OpenLegacyRoutes && !IsFromAPage(request),
        Access.Dashboard => ClusterKey.Matches(request.Query["token"], options.Key.DashboardToken)
            || ClusterKey.Matches(request.Query["token"], options.Key.Token),
        _ => false,
    };

    /// <summary>A web page in a browser can reach loopback, directly or by a name that it has pointed there.</summary>
    private bool IsFromAPage(HttpRequest request) => request.Headers.Origin.Count > 0
        || !(options.UsesTls
            || (Uri.TryCreate($"http://{request.Host}", UriKind.Absolute, out var named) && named.IsLoopback));
}
