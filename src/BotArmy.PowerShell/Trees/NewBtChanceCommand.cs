using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that succeeds by chance.</summary>
/// <remarks>
/// <para>Put it first in a sequence to make the rest happen only sometimes.</para>
/// </remarks>
/// <example>
/// <code>New-BtRepeat -UntilFail { New-BtRequest /albums; New-BtChance 0.75 }</code>
/// <para>Browses again three times out of four.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtChance")]
[OutputType(typeof(BtNode))]
public sealed class NewBtChanceCommand : NodeCommand
{
    /// <summary>How often it succeeds, from 0 to 1.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public double Rate { get; set; }

    protected override BtNode Create() => new ChanceNode(Name, Rate);
}
