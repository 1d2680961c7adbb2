using System.Management.Automation;
using BotArmy.Engine.Sharing.Leaves;
using BotArmy.Engine.Templates;

namespace BotArmy.PowerShell.Commands.Sharing;

/// <summary>Makes a leaf that waits until a shared key is set.</summary>
/// <remarks><para>A waiting bot holds no thread and no worker, and still handles its messages.</para></remarks>
/// <example>
/// <code>New-BtSequence { New-BtWaitFor -Key Album -Timeout 30s; New-BtRequest '/albums/{{Album}}' }</code>
/// <para>Waits for another bot to share an album, and opens it.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtWaitFor")]
[OutputType(typeof(BtNode))]
public sealed class NewBtWaitForCommand : SharedWaitCommand
{
    /// <summary>The shared key. It may hold placeholders, as 'Invite{{Id}}' does.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(SharedKeyCompleter))]
    public string Key { get; set; } = "";

    private protected override BtNode Create() => new WaitForNode(Name, new Template(Key), GivenTimeout);
}
