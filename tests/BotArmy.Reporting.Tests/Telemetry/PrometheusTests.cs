using System.Diagnostics;
using BotArmy.Reporting.Telemetry;

namespace BotArmy.Reporting.Tests.Telemetry;

public class PrometheusTests
{
    [Theory]
    [InlineData("botarmy_bots_started_total{army=\"Shop\"} 10")]
    [InlineData("botarmy_steps_total{army=\"Shop\",step=\"Browse\",kind=\"Request\",outcome=\"Fail\"} 5")]
    [InlineData("botarmy_step_duration_seconds_bucket{army=\"Shop\",step=\"Browse\",kind=\"Request\",le=\"0.0025\"} 2")]
    [InlineData("botarmy_step_duration_seconds_bucket{army=\"Shop\",step=\"Render\",kind=\"Timing\",le=\"+Inf\"} 100")]
    [InlineData("botarmy_step_duration_seconds_sum{army=\"Shop\",step=\"Browse\",kind=\"Request\"} 5.05")]
    [InlineData("botarmy_metric_value{army=\"Shop\",metric=\"Orders\",kind=\"Counter\"} 12")]
    [InlineData("botarmy_threshold_passed{army=\"Shop\",threshold=\"p95 < 200ms\"} 1")]
    public void The_text_has_the_result_s_figures(string line) =>
        Assert.Contains(line, Exported.Text(stream => PrometheusText.Write(stream, Samples.Result())).Split('\n'));

    [ProgramFact("promtool")]
    public async Task Promtool_finds_no_fault_whatever_the_names()
    {
        using var promtool = Process.Start(new ProcessStartInfo("promtool", ["check", "metrics"])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        });
        var complaints = promtool.StandardError.ReadToEndAsync();

        PrometheusText.Write(promtool.StandardInput.BaseStream, Samples.Hostile());
        promtool.StandardInput.Close();
        await promtool.WaitForExitAsync();

        Assert.Equal(("", 0), (await complaints, promtool.ExitCode));
    }
}
