using System.Management.Automation;
using BotArmy.Engine.Results;
using BotArmy.PowerShell.Commands.Armies;
using BotArmy.Reporting.Exports;
using BotArmy.Reporting.Live;
using BotArmy.Reporting.Telemetry;

namespace BotArmy.PowerShell.Commands.Reports;

/// <summary>The parameters of Start-BotArmy that show a run and pass it on.</summary>
public abstract class ReportingCommand : LoadShapeCommand
{
    private protected ReportingCommand()
    {
    }

    /// <summary>Serves a live page about the run on loopback, and prints its address.</summary>
    [Parameter]
    public SwitchParameter Dashboard { get; set; }

    /// <summary>Serves the dashboard on this port, in place of any that is free.</summary>
    [Parameter]
    [ValidateRange(1, ushort.MaxValue)]
    public int DashboardPort { get; set; }

    /// <summary>
    /// Files to save the result to, every few seconds and at the end, in any of Export-BotResult's formats. Only .json
    /// can be imported again.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ResultPath { get; set; }

    /// <summary>
    /// An OpenTelemetry collector to send metrics to by OTLP over HTTP, such as http://localhost:4318.
    /// </summary>
    [Parameter]
    public Uri? OtlpEndpoint { get; set; }

    /// <summary>
    /// Refuses what could not be reported before the army starts, and serves its dashboard if one is wanted.
    /// </summary>
    private protected BotArmyHandle StartReported(Func<IReadOnlyList<IResultReporter>, BotArmyHandle> start)
    {
        // The files come last, so that they hold any warning about the export.
        IResultReporter[] reporters =
        [
            .. OtlpEndpoint is null ? Array.Empty<IResultReporter>() : [new OtlpReporter(OtlpEndpoint)],
            .. (ResultPath ?? []).Select(path => new ResultSaver(FullPath(path))),
        ];
        if (!Dashboard && DashboardPort == 0)
        {
            return start(reporters);
        }

        var handle = Dashboards.Serve(DashboardPort, () => start(reporters));
        ShowBotDashboardCommand.Announce(handle, this);
        return handle;
    }
}
