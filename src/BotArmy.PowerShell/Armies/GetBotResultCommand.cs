using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Gets an army's result so far, or its final one.</summary>
/// <remarks>
/// <para>With no army named, it takes the one that was started last. It also shows the lines that the bots have written
/// since they were last shown.</para>
/// </remarks>
/// <example>
/// <code>(Get-BotResult).Steps | Sort-Object P95 -Descending</code>
/// <para>Lists the steps of the latest run, slowest first.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotResult")]
[OutputType(typeof(BotResult))]
public sealed class GetBotResultCommand : HandleCommand
{
    private protected override IReadOnlyList<BotArmyHandle> ByDefault() => [Single([.. SessionArmies.All.TakeLast(1)])];

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        foreach (var army in armies)
        {
            WriteObject(new ArmyMonitor(army, this).Report());
        }
    }
}
