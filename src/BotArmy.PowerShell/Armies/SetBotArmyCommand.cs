using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;

namespace BotArmy.PowerShell.Armies;

/// <summary>Changes the number of bots in a running army.</summary>
/// <remarks>
/// <para>New bots start at once. When the count falls, the newest bots finish their action and leave. The count then
/// stays, in place of any ramp or stages; a count of 0 pauses the army.</para>
/// </remarks>
/// <example>
/// <code>$army | Set-BotArmy -Count 200</code>
/// <para>Brings an army to 200 bots.</para>
/// </example>
[Cmdlet(VerbsCommon.Set, "BotArmy", SupportsShouldProcess = true)]
[OutputType(typeof(BotArmyHandle))]
public sealed class SetBotArmyCommand : HandleCommand
{
    /// <summary>How many bots there should be.</summary>
    [Parameter(Mandatory = true)]
    [ValidateRange(0, LoadPlan.MostBots)]
    public int Count { get; set; }

    /// <summary>Returns the army's handle.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override IReadOnlyList<BotArmyHandle> ByDefault() => [Single(base.ByDefault())];

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        foreach (var army in armies.Where(army => ShouldProcess(army.Name, $"Set the count to {Count}")))
        {
            army.Army.SetCount(Count);
            if (PassThru)
            {
                WriteObject(army);
            }
        }
    }
}
