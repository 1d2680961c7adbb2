using System.Management.Automation;
using BotArmy.PowerShell.Commands.Cluster;

namespace BotArmy.PowerShell.Commands.Armies;

/// <summary>Starts many bots that run a tree.</summary>
/// <remarks>
/// <para>Each bot loops through its tree, and one that is done or dead is replaced. With -Rate, each arrival is a new
/// bot that makes one pass.</para>
/// <para>It returns a handle at once, for Get-BotResult, Set-BotArmy, Wait-BotArmy and Stop-BotArmy. With -Wait it shows
/// progress and returns the result; Ctrl+C then stops the bots, and Get-BotResult still has the result.</para>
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
public sealed class StartBotArmyCommand : ClusterCommand
{
    /// <summary>
    /// Rules that the run must meet, each as '[step:] metric op value [over window]': 'p95 &lt; 200ms',
    /// 'Log in: failures &lt; 1%', 'rate &gt; 100 over 30s'.
    /// </summary>
    [Parameter]
    public string[]? Threshold { get; set; }

    /// <summary>Stops the run as soon as it has clearly failed.</summary>
    [Parameter]
    public SwitchParameter AbortOnFail { get; set; }

    /// <summary>Waits for the run to end, and returns its result.</summary>
    [Parameter]
    public SwitchParameter Wait { get; set; }

    private protected override void End()
    {
        var (load, criteria) = (PlanLoad(), PlanCriteria(Threshold) with { AbortOnFail = AbortOnFail });
        var id = Engine.Load.Armies.NextId();
        var plan = PlanTrees($"(Get-BotArmy -Id {id})");
        if (Packer is { } packer)
        {
            packer(Pack(plan, load, criteria));
            return;
        }

        var handle = Start(id, plan, load, criteria);
        var attendant = new Attendant(handle, this);
        if (Wait)
        {
            WriteObject(attendant.SeeThrough(PipelineStopToken));
            return;
        }

        attendant.Report();
        WriteObject(handle);
    }
}
