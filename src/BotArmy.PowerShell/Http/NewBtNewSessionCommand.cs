using BotArmy.Protocols.Http.Pages;

namespace BotArmy.PowerShell.Http;

/// <summary>Makes a leaf that turns the bot into a new visitor.</summary>
/// <remarks>
/// <para>It drops the bot's cookies, its cache, its last page and its HTTP connections. The context, the default
/// headers, a login's token and open sockets stay.</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtNewSession; New-BtRequest /login -Assets }</code>
/// <para>Begins each pass as a first visit.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtNewSession")]
[OutputType(typeof(BtNode))]
public sealed class NewBtNewSessionCommand : NodeCommand
{
    protected override BtNode Create() => new NewSessionNode(Name);
}
