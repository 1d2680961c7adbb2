using BotArmy.Engine.Results;

namespace BotArmy.Reporting.Telemetry;

/// <summary>
/// Sends a run's metrics to a collector. It names no OpenTelemetry type, so those load only when a run reports.
/// </summary>
public sealed class OtlpReporter : IResultReporter
{
    private readonly Uri endpoint;
    private OtlpPipeline? pipeline;

    /// <param name="endpoint">A collector's address, to which the usual path is added if it has none.</param>
    public OtlpReporter(Uri endpoint) => this.endpoint = endpoint is { IsAbsoluteUri: true, Scheme: "http" or "https" }
        ? endpoint.AbsolutePath == "/" ? new UriBuilder(endpoint) { Path = "/v1/metrics" }.Uri : endpoint
        : throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"-OtlpEndpoint '{endpoint}' is no HTTP address. Give that of a collector's OTLP/HTTP port, "
            + "such as http://localhost:4318.");

    // Without the user and the query, either of which may hold a secret.
    public string Purpose => $"export metrics to {endpoint.Scheme}://{endpoint.Authority}{endpoint.AbsolutePath}";

    public TimeSpan Interval => TimeSpan.FromSeconds(5);

    public void Report(BotResult result)
    {
        pipeline ??= new OtlpPipeline(endpoint);
        if (!pipeline.Export(result))
        {
            throw new IOException(
                "the collector did not take them. Check that it serves OTLP over HTTP there (usually on port 4318), "
                + "and that OTEL_EXPORTER_OTLP_HEADERS holds any key that it needs.");
        }
    }
}
