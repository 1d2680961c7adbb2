using System.Management.Automation;
using BotArmy.Engine;
using BotArmy.Engine.Bots;
using BotArmy.Engine.Load;
using BotArmy.Engine.Verdicts;
using BotArmy.PowerShell.Commands.Reports;
using BotArmy.PowerShell.Commands.Sharing;
using BotArmy.PowerShell.Remote;
using BotArmy.PowerShell.Travel;

namespace BotArmy.PowerShell.Commands.Cluster;

/// <summary>The parameters of Start-BotArmy that say where the bots run.</summary>
public abstract class ClusterCommand : ReportingCommand
{
    private protected ClusterCommand()
    {
    }

    /// <summary>The address of any server of a cluster that 'botarmy serve' runs. The bots then run there.</summary>
    [Parameter]
    [ValidateNotNull]
    public Uri? Cluster { get; set; }

    /// <summary>
    /// The cluster's key file. The default is the one that 'botarmy serve' makes when it is given none.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrWhiteSpace]
    public string? ClusterKey { get; set; }

    /// <summary>A server sets this to have the army packed, and not started, so that it can start it itself.</summary>
    internal Action<ArmyRequest>? Packer =>
        SessionState.PSVariable.GetValue(nameof(ArmyRequest)) as Action<ArmyRequest>;

    /// <returns>Null if no cluster is named.</returns>
    internal static ClusterClient? Connect(PSCmdlet command, Uri? cluster, string? key) =>
        cluster is not null
            ? RemoteArmies.Connect(cluster, key is null ? null : command.GetUnresolvedProviderPathFromPSPath(key))
        : key is null ? null
        : throw new BotArmyException(ErrorId.InvalidArgument, "-ClusterKey needs -Cluster, the address of a server.");

    private protected ArmyRequest Pack(RunPlan plan, LoadPlan load, Criteria criteria) =>
        ArmyRequest.Of(RunName, plan, load, criteria, CurrentStore.Session);

    private protected BotArmyHandle Start(int id, RunPlan plan, LoadPlan load, Criteria criteria) =>
        StartReported(reporters =>
    {
        if (Connect(this, Cluster, ClusterKey) is not { } cluster)
        {
            var local = Army.Start(RunName, plan, load, criteria, PreciseTime.Instance, reporters);
            return Engine.Load.Armies.Add(new BotArmyHandle(id, local));
        }

        var army = RemoteArmies.Start(cluster, Pack(plan, load, criteria), plan, CurrentStore.Session, reporters);
        return Engine.Load.Armies.Add(new BotArmyHandle(id, army) { DashboardUri = army.DashboardUri });
    });
}
