using System.Diagnostics.Metrics;
using BotArmy.Engine.Metrics;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace BotArmy.Reporting.Telemetry;

/// <summary>One run's OpenTelemetry SDK. Its instruments observe the result that is being exported.</summary>
internal sealed class OtlpPipeline : IDisposable
{
    private const int TimeoutMilliseconds = 5000;
    private const int MostSeries = 6 * StepTable.MostSteps;

    private readonly Meter meter = new("BotArmy");
    private readonly MeterProvider provider;
    private BotResult? previous;
    private BotResult? current;

    public OtlpPipeline(Uri endpoint)
    {
        foreach (var family in MetricFamily.All)
        {
            var unit = family.Unit.Symbol;
            _ = family.IsTotal
                ? (Instrument)meter.CreateObservableCounter(family.Name, () => Observe(family.Read), unit, family.Help)
                : meter.CreateObservableGauge(family.Name, () => Observe(family.Read), unit, family.Help);
        }

        foreach (var family in DurationFamily.All)
        {
            meter.CreateObservableGauge(
                $"{family.Name}.latency",
                () => Observe(result => RecentPercentiles.Between(family, previous, result)),
                "s",
                $"{family.Help} since the last export, as percentiles.");
        }

        var options = new OtlpExporterOptions
        {
            Endpoint = endpoint,
            Protocol = OtlpExportProtocol.HttpProtobuf,
            TimeoutMilliseconds = TimeoutMilliseconds,
        };

        // Meters are found by name all over the process, so the view leaves out those of other armies.
        provider = Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService("botarmy").AddEnvironmentVariableDetector())
            .AddMeter(meter.Name)
            .AddView(instrument => instrument.Meter == meter
                ? new MetricStreamConfiguration { CardinalityLimit = MostSeries }
                : MetricStreamConfiguration.Drop)
            .AddReader(new BaseExportingMetricReader(new OtlpMetricExporter(options)))
            .Build();
    }

    /// <summary>Blocks until the collector answers. A complete result is the last, and closes the pipeline.</summary>
    /// <returns>Whether the collector took the metrics.</returns>
    public bool Export(BotResult result)
    {
        previous = current;
        current = result;
        if (!result.IsComplete)
        {
            return provider.ForceFlush();
        }

        using (this)
        {
            return provider.Shutdown();
        }
    }

    public void Dispose()
    {
        provider.Dispose();
        meter.Dispose();
    }

    private IEnumerable<Measurement<double>> Observe(Func<BotResult, IEnumerable<Sample>> read) =>
        current is not { } result ? [] : read(result).Select(sample => new Measurement<double>(
            sample.Value,
            sample.Labels.Prepend((Name: "army", Value: result.Name))
                .Select(label => KeyValuePair.Create(label.Name, (object?)label.Value))));
}
