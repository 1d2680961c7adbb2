using BotArmy.PowerShell.Sockets;
using BotArmy.Protocols.Hubs;

namespace BotArmy.PowerShell.Hubs;

/// <summary>Makes a leaf that connects to a SignalR hub, which the bot stays on until it ends.</summary>
/// <remarks>
/// <para>It negotiates with the bot's cookies and login. While the connection is open, the leaf does nothing.</para>
/// <para>Each call that the hub makes on its client reaches -OnMessage and New-BtReceive as a message. Its EventType is
/// the method's name, and its JSON has "target" and "arguments".</para>
/// </remarks>
/// <example>
/// <code>New-BtSequence { New-BtHub /hubs/chat; New-BtHubCall Say 'Hello'; New-BtReceive '"Said"' }</code>
/// <para>Connects, calls a method, and waits for the hub's broadcast.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "BtHub")]
[OutputType(typeof(BtNode))]
public sealed class NewBtHubCommand : ConnectCommand
{
    /// <summary>The only transport to use. Without it, the best one that works is taken.</summary>
    [Parameter]
    public BotHubTransport? Transport { get; set; }

    protected override BtNode Create() => new HubNode(Name, ToSettings(), Transport);
}
