using BotArmy.Core.Trees;

namespace BotArmy.PowerShell.Trees;

/// <summary>Draws a tree in the console.</summary>
/// <remarks>
/// <para>It writes one line for each node, with the node's settings, and each random child's share.</para>
/// </remarks>
/// <example>
/// <code>New-BtRandom -Weight 3, 1 { New-BtRequest /albums; New-BtWait 1s } | Show-BtTree</code>
/// <para>Draws a choice between two leaves.</para>
/// </example>
[Cmdlet(VerbsCommon.Show, "BtTree")]
[OutputType(typeof(string))]
public sealed class ShowBtTreeCommand : BotCommand
{
    /// <summary>The tree to draw.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BtNode Tree { get; set; } = null!;

    private protected override void Process() => WriteObject(TreeDrawing.Lines(Tree), enumerateCollection: true);
}
