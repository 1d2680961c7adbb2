using BotArmy.Core.Nodes;

namespace BotArmy.PowerShell.Trees;

/// <summary>Makes a leaf that shows a line, marked with the bot.</summary>
/// <remarks>
/// <para>The line goes to the information stream, as with Write-Host. Lines from many bots are rate-limited.</para>
/// </remarks>
/// <example>
/// <code>New-BtLog 'Bot {{Id}} is in'</code>
/// <para>Shows a line with the bot's id.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtLog")]
[OutputType(typeof(BtNode))]
public sealed class NewBtLogCommand : NodeCommand
{
    /// <summary>The line. {{Name}} takes a value from the context or the shared data.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [AllowEmptyString]
    public string Message { get; set; } = "";

    protected override BtNode Create() => new LogNode(Name, new Template(Message));
}
