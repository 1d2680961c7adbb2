using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Engine.Results;
using BotArmy.Engine.Time;
using BotArmy.Engine.Verdicts;
using BotArmy.Features.Sharing;
using BotArmy.Remote.Client;
using BotArmy.Remote.Serialization;
using BotArmy.Reporting.Exports;
using BotArmy.Reporting.Live;
using BotArmy.Reporting.Telemetry;

namespace BotArmy.PowerShell.Armies;

/// <summary>Starts many bots that run a tree.</summary>
/// <remarks>
/// <para>Each bot loops through its tree, and one that is done or dead is replaced. With -Rate, each arrival is a new
/// bot that makes one pass.</para>
/// <para>It returns a handle at once, for Get-BotResult, Set-BotArmy, Wait-BotArmy and Stop-BotArmy. With -Wait it shows
/// progress and returns the result; Ctrl+C then stops the bots and prints the summary.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtRequest /albums; New-BtWait 1s } | Start-BotArmy -Count 50 -Duration 1m -BaseUri $url -Wait</code>
/// <para>Fifty bots browse for a minute.</para>
/// </example>
/// <example>
/// <code>$tree | Start-BotArmy -Rate 200 -Duration 30s -BaseUri $url -Threshold 'p95 &lt; 200ms' -Wait</code>
/// <para>Two hundred users arrive each second, and the run fails if the requests are slow.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Start, "BotArmy")]
[OutputType(typeof(BotArmyHandle), typeof(BotResult))]
public sealed class StartBotArmyCommand : ArmyCommand
{
    /// <summary>How many bots run at once. The default is 1. With -Stage, the count that the first stage starts from.</summary>
    [Parameter]
    [ValidateRange(0, LoadPlan.MostBots)]
    public int Count { get; set; } = 1;

    /// <summary>
    /// How many new bots arrive each second, each to make one pass, however slow the target is. With -Stage, the rate
    /// that the first stage starts from.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, LoadPlan.HighestRate)]
    public double Rate { get; set; }

    /// <summary>How long the load lasts. Without it, the army runs until its bots are finished or it is stopped.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Duration { get; set; }

    /// <summary>The most passes that each bot makes through its tree. With it, no bot is replaced.</summary>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long Iterations { get; set; }

    /// <summary>The time over which the count or the rate rises evenly from 0. It is part of -Duration.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan RampUp { get; set; }

    /// <summary>
    /// Hashtables with a Duration and a Count or a Rate. In each, the load moves evenly to that level from the one
    /// before; the run ends with the last.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Stage { get; set; }

    /// <summary>Leaves the place of a bot that is done or dead empty.</summary>
    [Parameter]
    public SwitchParameter NoReplace { get; set; }

    /// <summary>
    /// Lets a bot that a ramp-down, a stop or the end of the run removes first complete its pass, within -GracePeriod.
    /// </summary>
    [Parameter]
    public SwitchParameter FinishPass { get; set; }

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
    /// Gauges to sample each second, by name. Each is a script block that gives a number, or the address of a
    /// Prometheus page with a series after a #: http://localhost:9100/metrics#node_load1. One that fails only warns.
    /// </summary>
    [Parameter]
    public IDictionary? Monitor { get; set; }

    /// <summary>The address of any server of a cluster that 'botarmy serve' runs. The bots then run there.</summary>
    [Parameter]
    [ValidateNotNull]
    public Uri? Cluster { get; set; }

    /// <summary>
    /// The cluster's key file. The default is the one that 'botarmy serve' makes when it is given none.
    /// </summary>
    [Parameter]
    [ValidateNotBlank]
    public string? ClusterKey { get; set; }

    /// <summary>
    /// Rules that the run must meet, each as '[step:] metric op value [over window]': 'p95 &lt; 200ms',
    /// 'Log in: failures &lt; 1%', 'rate &gt; 100 over 30s'. A run fails if blocked workers keep bots waiting for
    /// over a fifth of their time, unless a rule on lag, such as 'lag &lt; 50%', sets another limit.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ThresholdCompleter))]
    public string[]? Threshold { get; set; }

    /// <summary>Stops the run as soon as it has clearly failed.</summary>
    [Parameter]
    public SwitchParameter AbortOnFail { get; set; }

    /// <summary>Waits for the run to end, and returns its result.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    private protected override void End()
    {
        var load = LoadInput.Read(this);
        var criteria = PlanCriteria(Threshold) with
        {
            AbortOnFail = AbortOnFail,
            Gauges = [.. Monitor?.Keys.Cast<object>().Select(key => UserValue.Text(key)) ?? []],
        };
        var id = SessionArmies.NextId();
        var plan = PlanTrees($"(Get-BotArmy -Id {id})");
        // A server sets this variable to have the army packed, and not started, so that it can start it itself.
        if (SessionState.PSVariable.GetValue(nameof(ArmyRequest)) is Action<ArmyRequest> packer)
        {
            packer(Pack(plan, load, criteria));
            return;
        }

        ProcessEnd.Watch();
        var reporters = Reporters();
        var handle = WithDashboard(() => SessionArmies.Add(Start(plan, load, criteria, reporters).ToHandle(id)));
        var monitor = new ArmyMonitor(handle, this);
        if (Wait)
        {
            WriteObject(monitor.SeeThrough(StopToken));
            return;
        }

        monitor.Report();
        WriteObject(handle);
    }

    private ArmyRequest Pack(RunPlan plan, LoadPlan load, Criteria criteria) =>
        ArmyRequest.Of(RunName, plan, load, criteria, CurrentStore.Session);

    private Army Start(RunPlan plan, LoadPlan load, Criteria criteria, IResultReporter[] reporters) =>
        ClusterInput.Connect(this, Cluster, ClusterKey) is { } cluster
            ? RemoteArmies.Start(
                cluster, Pack(plan, load, criteria) with { IsLeased = Wait }, plan, CurrentStore.Session, reporters)
            : LocalArmy.Start(RunName, plan, load, criteria, PreciseTime.Instance, reporters);

    /// <summary>The files come last, so that they hold any warning about the export.</summary>
    private IResultReporter[] Reporters() =>
    [
        .. OtlpEndpoint is null ? Array.Empty<IResultReporter>() : [new OtlpReporter(OtlpEndpoint)],
        .. (ResultPath ?? []).Select(path => new ResultSaver(this.FullPath(path))),
    ];

    private BotArmyHandle WithDashboard(Func<BotArmyHandle> start)
    {
        if (!Dashboard && DashboardPort == 0)
        {
            return start();
        }

        var handle = Dashboards.Serve(DashboardPort, start);
        ShowBotDashboardCommand.Announce(handle, this);
        return handle;
    }
}
