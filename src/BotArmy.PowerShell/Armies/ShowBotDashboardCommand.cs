using BotArmy.Reporting.Live;

namespace BotArmy.PowerShell.Armies;

/// <summary>Serves a live page about an army, and prints its address.</summary>
/// <remarks>
/// <para>The page shows the verdict so far, charts, the tree with the bots in it, and each error. It can stop the army
/// and change its count, and it goes on showing the result when the army has ended.</para>
/// <para>It listens on 127.0.0.1 only, and needs the token in its address, which the army's DashboardUri property
/// holds too. Prometheus can scrape /metrics there.</para>
/// </remarks>
/// <example>
/// <code>$army | Show-BotDashboard</code>
/// <para>Prints the address of a page for an army that was started without -Dashboard.</para>
/// </example>
[Cmdlet(VerbsCommon.Show, "BotDashboard")]
[OutputType(typeof(BotArmyHandle))]
public sealed class ShowBotDashboardCommand : HandleCommand
{
    /// <summary>The port to listen on, in place of any that is free.</summary>
    [Parameter]
    [ValidateRange(1, ushort.MaxValue)]
    public int Port { get; set; }

    /// <summary>Returns the army's handle.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    internal static void Announce(BotArmyHandle army, Cmdlet command) =>
        OutputRelay.WriteHost($"Dashboard of {army.Name}: {army.DashboardUri}", command);

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        foreach (var army in Port == 0 && armies.Count > 0 ? armies : [Single(armies)])
        {
            if (army.DashboardUri is not { } served || (Port != 0 && Port != served.Port))
            {
                Dashboards.Serve(Port, () => army);
            }

            Announce(army, this);
            if (PassThru)
            {
                WriteObject(army);
            }
        }
    }
}
