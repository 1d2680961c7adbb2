using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Waits for an army to end, and returns its result.</summary>
/// <remarks>
/// <para>It shows progress and what the bots write. Ctrl+C ends the waiting, and leaves the army running.</para>
/// </remarks>
/// <example>
/// <code>$result = $army | Wait-BotArmy</code>
/// <para>Waits for an army that was started without -Wait.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Wait, "BotArmy")]
[OutputType(typeof(BotResult))]
public sealed class WaitBotArmyCommand : HandleCommand
{
    /// <summary>The longest to wait. After it, the army runs on, and its result so far is returned with a warning.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; } = Clock.Never;

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        var clock = new Clock(TimeProvider.System);
        foreach (var army in armies)
        {
            var ending = clock.EndsByAsync(army.Completion, Timeout, StopToken);
            var result = new ArmyMonitor(army, this).Wait(ending, StopToken);
            if (!result.IsComplete)
            {
                WriteWarning($"The army '{army.Name}' is still running after {Durations.Format(Timeout)}.");
            }

            WriteObject(result);
        }
    }
}
