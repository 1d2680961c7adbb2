using BotArmy.Engine.Results;
using BotArmy.Reporting.Telemetry;

namespace BotArmy.Reporting.Tests.Telemetry;

public class OtlpTests
{
    private const string Browse = "army=Shop kind=Request";

    [Fact]
    public void A_collector_gets_running_totals_and_the_percentiles_since_the_last_export()
    {
        using var collector = new Collector();
        var (reporter, early) = (new OtlpReporter(collector.Address), Samples.Result().Record);
        var totals = early.Totals.Copy();
        totals.Add(Samples.Result(slowdown: 10).Record.Totals);

        reporter.Report(ResultAccess.ToResult(early with { IsComplete = false }));
        reporter.Report(ResultAccess.ToResult(early with { Totals = totals }));

        Assert.Equal(["/v1/metrics", "/v1/metrics"], collector.Exports.Select(export => export.Path));
        Assert.Equal([10, 0], Series("botarmy.bots army=Shop"));
        Assert.Equal([5, 10], Series($"botarmy.steps {Browse} outcome=Fail step=Browse"));
        Assert.Equal([0.05, 0.5], Series($"botarmy.step.latency {Browse} quantile=0.5 step=Browse"));

        double[] Series(string name) => [.. collector.Exports.Select(export => Math.Round(export.Values[name], 2))];
    }

    [Fact]
    public void Two_armies_at_once_each_export_only_their_own_to_the_path_that_was_given()
    {
        using var collector = new Collector();
        var (first, second) =
            (new OtlpReporter(collector.Address), new OtlpReporter(new Uri(collector.Address, "otlp/in")));

        first.Report(ResultAccess.ToResult(Samples.Result("First").Record with { IsComplete = false }));
        second.Report(Samples.Result("Second"));
        first.Report(Samples.Result("First"));

        Assert.Equal("/otlp/in", collector.Exports[1].Path);
        Assert.All(collector.Exports[1].Values.Keys, series => Assert.Contains("army=Second", series));
        Assert.All(collector.Exports[2].Values.Keys, series => Assert.Contains("army=First", series));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_refusal_is_a_fault_that_shows_no_secret(bool isLast)
    {
        using var collector = new Collector(status: 401);
        var reporter = new OtlpReporter(new Uri(collector.Address, "?key=secret"));

        var fault = Assert.Throws<IOException>(
            () => reporter.Report(ResultAccess.ToResult(Samples.Result().Record with { IsComplete = isLast })));

        Assert.DoesNotContain("secret", reporter.Purpose + fault.Message);
    }
}
