using BotArmy.Features.Editing;

namespace BotArmy.PowerShell.Editing;

/// <summary>Finds nodes in a tree by name, kind or path.</summary>
/// <remarks>
/// <para>It writes each place where a node fits, from the top down, and all of them if no criterion is given. Pipe them
/// to Edit-BtTree to change just those places, or use one wherever a node is wanted.</para>
/// </remarks>
/// <example>
/// <code>$tree | Get-BtNode -Kind Request</code>
/// <para>Lists the requests of a tree, with their paths.</para>
/// </example>
/// <example>
/// <code>Get-BtNode $tree Checkout | Invoke-BtTree -BaseUri $url</code>
/// <para>Runs one part of a tree by itself.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "BtNode")]
[OutputType(typeof(BtNodeLocation))]
public sealed class GetBtNodeCommand : NodeSearchCommand
{
    /// <summary>The tree to search.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BtNode Tree { get; set; } = null!;

    private protected override void Process() =>
        WriteObject(Select(NodeLocations.AllIn(Tree)), enumerateCollection: true);
}
