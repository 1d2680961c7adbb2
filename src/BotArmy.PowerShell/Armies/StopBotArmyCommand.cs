using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Stops an army, and returns its result.</summary>
/// <remarks>
/// <para>Waits end at once and no new action starts. Actions in progress may finish within the grace period, and are
/// then cancelled and counted as failed.</para>
/// </remarks>
/// <example>
/// <code>$result = Stop-BotArmy</code>
/// <para>Stops whatever is running.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Stop, "BotArmy", SupportsShouldProcess = true)]
[OutputType(typeof(BotResult))]
public sealed class StopBotArmyCommand : HandleCommand
{
    /// <summary>Takes the place of the grace period that the army was started with.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan? GracePeriod { get; set; }

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        var stopping = armies.Where(army => ShouldProcess(army.Name, "Stop the army")).ToList();
        stopping.ForEach(army => army.Army.Stop(GracePeriod));
        stopping.ForEach(army => WriteObject(new ArmyMonitor(army, this).SeeThrough(StopToken)));
    }
}
