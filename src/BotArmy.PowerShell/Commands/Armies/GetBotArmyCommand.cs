using System.Management.Automation;

namespace BotArmy.PowerShell.Commands.Armies;

/// <summary>Lists the armies of this session.</summary>
/// <remarks>
/// <para>It lists those that are running and the last twenty that have ended, oldest first.</para>
/// </remarks>
/// <example>
/// <code>Get-BotArmy | Where-Object State -EQ Running | Stop-BotArmy</code>
/// <para>Stops every army, and returns their results.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BotArmy")]
[OutputType(typeof(BotArmyHandle))]
public sealed class GetBotArmyCommand : BotCommand
{
    /// <summary>Only armies of these names. Wildcards are allowed.</summary>
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ArmyCompleter))]
    public string[]? Name { get; set; }

    /// <summary>Only armies with these ids.</summary>
    [Parameter]
    public int[]? Id { get; set; }

    private protected override void End() => WriteObject(Engine.Load.Armies.All.Where(IsWanted), enumerateCollection: true);

    private bool IsWanted(BotArmyHandle army) => Id?.Contains(army.Id) != false
        && Name?.Any(name => name == army.Name || new WildcardPattern(name, WildcardOptions.IgnoreCase).IsMatch(army.Name)) != false;
}
