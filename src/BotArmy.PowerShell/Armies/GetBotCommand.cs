using BotArmy.Engine.Armies;

namespace BotArmy.PowerShell.Armies;

/// <summary>Shows what the bots of a running army are doing.</summary>
/// <remarks>
/// <para>For each bot that is alive it gives the id, the current action and a copy of the context.</para>
/// </remarks>
/// <example>
/// <code>Get-Bot | Group-Object Action</code>
/// <para>Counts the bots at each action.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "Bot")]
[OutputType(typeof(BotSnapshot))]
public sealed class GetBotCommand : HandleCommand
{
    /// <summary>Only the bots with these ids.</summary>
    [Parameter]
    public long[]? Id { get; set; }

    private protected override void Act(IReadOnlyList<BotArmyHandle> armies)
    {
        var wanted = Id?.ToHashSet();
        foreach (var army in armies)
        {
            WriteObject(army.Army.Snapshots(wanted), enumerateCollection: true);
        }
    }
}
