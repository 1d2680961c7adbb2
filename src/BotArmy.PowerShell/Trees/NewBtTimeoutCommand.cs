using BotArmy.Core.Trees;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a node that fails if its child takes too long.</summary>
/// <remarks>
/// <para>The wait, request or script that is in progress is interrupted, and the bot goes on. Several children run as a
/// sequence.</para>
/// </remarks>
/// <example>
/// <code>New-BtTimeout -After 10s { New-BtRepeat -UntilSucceed { New-BtWait 1s; New-BtRequest /albums/1 } }</code>
/// <para>Polls for an album, and gives up after ten seconds.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtTimeout")]
[OutputType(typeof(BtNode))]
public sealed class NewBtTimeoutCommand : BranchCommand
{
    /// <summary>How long the child may take.</summary>
    [Parameter(Mandatory = true)]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan After { get; set; }

    protected override BtNode Create() => new TimeoutNode(Name, Children, After);
}
