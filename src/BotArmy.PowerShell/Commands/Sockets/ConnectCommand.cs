using System.Collections;
using System.Management.Automation;
using BotArmy.PowerShell.Commands.Trees;
using BotArmy.PowerShell.Scripting;
using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Templates;

namespace BotArmy.PowerShell.Commands.Sockets;

/// <summary>The base of the cmdlets that make a leaf which opens a lasting connection.</summary>
public abstract class ConnectCommand : NodeCommand
{
    private protected ConnectCommand()
    {
    }

    /// <summary>The address: in full, or relative to the run's -BaseUri. It may hold {{placeholders}}.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Uri { get; set; } = "";

    /// <summary>Headers to send beside the bot's cookies and default headers. They may hold {{placeholders}}.</summary>
    [Parameter]
    public IDictionary? Headers { get; set; }

    /// <summary>Runs for each message, in order, between the bot's actions. It sees $Message and $Context.</summary>
    [Parameter]
    public ScriptBlock? OnMessage { get; set; }

    /// <summary>Connects again if the connection is lost. Without it, the bot dies with the cause.</summary>
    [Parameter]
    public SwitchParameter Reconnect { get; set; }

    /// <summary>How long connecting may take. The default is 30s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    public TimeSpan? Timeout { get; set; }

    private protected ConnectionSettings ToSettings() => new(Uri)
    {
        Headers = (IDictionary?)PlainData.Copy(Headers, ScriptValues.Reader),
        OnMessage = OnMessage is null ? null : ScriptCapture.From(this, OnMessage),
        Reconnect = Reconnect,
        Timeout = Timeout,
    };
}
