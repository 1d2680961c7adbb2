using BotArmy.Engine.Armies;
using BotArmy.Remote.Client;

namespace BotArmy.PowerShell.Armies;

/// <summary>Lists the armies of this session, or of a cluster.</summary>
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

    /// <summary>The address of any server of a cluster. Its armies are listed then, whoever started them.</summary>
    [Parameter]
    [ValidateNotNull]
    public Uri? Cluster { get; set; }

    /// <summary>The cluster's key file. The default is the one that 'botarmy serve' makes when given none.</summary>
    [Parameter]
    [ValidateNotBlank]
    public string? ClusterKey { get; set; }

    private IEnumerable<BotArmyHandle> Known => ClusterInput.Connect(this, Cluster, ClusterKey) is { } cluster
        ? RemoteArmies.Find(cluster, StopToken)
        : SessionArmies.All;

    private protected override void End() => WriteObject(Known.Where(IsWanted), enumerateCollection: true);

    private bool IsWanted(BotArmyHandle army) => Id?.Contains(army.Id) != false
        && Name?.Any(name => name == army.Name || new WildcardPattern(name, WildcardOptions.IgnoreCase).IsMatch(army.Name)) != false;
}
