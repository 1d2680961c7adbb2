using BotArmy.Protocols.Connections;
using BotArmy.Protocols.WebSockets;
using BotArmy.Scripting.BotApi;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.PowerShell.Sockets;

/// <summary>Sends a message on the bot's WebSocket, from a script.</summary>
/// <remarks>
/// <para>The message is sent as it is, with no placeholders, and is counted as a step. The output says whether it was
/// sent, so as a script's last command it decides the outcome.</para>
/// </remarks>
/// <example>
/// <code>New-BtWebSocket /ws/chat -OnMessage { if ($Message.Text -eq 'ping') { Send-BotWebSocket pong } }</code>
/// <para>Answers the server's heartbeat.</para>
/// </example>
[Cmdlet(VerbsCommunications.Send, "BotWebSocket", DefaultParameterSetName = nameof(Message))]
[OutputType(typeof(bool))]
[Suspends]
public sealed class SendBotWebSocketCommand : SendCommand
{
    private protected override void End()
    {
        var channel = ScriptRequests.Channel("Send-BotWebSocket");
        if (ScriptWaits.TryAwait(token => SendAsync(channel, token), out var wasSent, StopToken))
        {
            WriteObject(wasSent);
        }
    }

    private ValueTask<bool> SendAsync(IChannel channel, CancellationToken token)
    {
        var payload = new MessageTemplate(Content, Json is not null, expands: false).Expand(channel.Bot);
        var socket = Socket ?? (Name is null ? null : ConnectionSet.Of(channel.Bot).Find(Name)?.Name);
        return SocketSender.SendFromScriptAsync(channel, socket, Name ?? "Send", payload, token);
    }
}
