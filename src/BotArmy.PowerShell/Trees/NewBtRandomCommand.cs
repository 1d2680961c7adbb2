using BotArmy.Core.Trees;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that runs one of its children, chosen at random.</summary>
/// <remarks>
/// <para>It ends as that child does. The choice is made afresh on each entry, from the bot's seeded stream.</para>
/// </remarks>
/// <example>
/// <code>New-BtRandom -Weight 8, 2 { New-BtRequest /albums; New-BtRequest /photos -Method Post }</code>
/// <para>Browses four times as often as it posts.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtRandom")]
[OutputType(typeof(BtNode))]
public sealed class NewBtRandomCommand : BranchCommand
{
    /// <summary>One number for each child: its share of the choices. Without it, the shares are equal.</summary>
    [Parameter]
    public double[]? Weight { get; set; }

    protected override BtNode Create() => new RandomNode(Name, Children, Weight);
}
