using BotArmy.Protocols.Connections;
using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Sockets;

/// <summary>The base of the cmdlets that make a leaf which opens a lasting connection.</summary>
public abstract class ConnectCommand : BotCommand
{
    private protected ConnectCommand()
    {
    }

    /// <summary>The node's name in traces and errors. A named node is timed as a step of its own.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Name { get; set; }

    /// <summary>The address: in full, or relative to the run's -BaseUri. It may hold {{placeholders}}.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Uri { get; set; } = "";

    /// <summary>Headers to send beside the bot's cookies and default headers. They may hold {{placeholders}}.</summary>
    [Parameter]
    public IDictionary? Headers { get; set; }

    /// <summary>A login from New-BotLogin, in place of the run's. Only this address's origin gets it.</summary>
    [Parameter]
    [ValidateNotNull]
    public BotLogin? Login { get; set; }

    /// <summary>Runs for each message, in order, between the bot's actions. It sees $Message and $Context.</summary>
    [Parameter]
    public ScriptBlock? OnMessage { get; set; }

    /// <summary>Connects again if the connection is lost. Without it, the bot dies with the cause.</summary>
    [Parameter]
    public SwitchParameter Reconnect { get; set; }

    /// <summary>How long connecting may take. The default is 30s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan? Timeout { get; set; }

    protected abstract BtNode Create();

    private protected sealed override void End() => WriteObject(Create());

    /// <param name="opening">With what else the request has, such as a body.</param>
    private protected ConnectionSettings ToSettings(RequestSettings? opening = null) =>
        new(((opening ?? new(Uri)) with { Headers = Headers, Login = Login, Timeout = Timeout }).Snapshot())
        {
            OnMessage = OnMessage is null ? null : ScriptCapture.From(this, OnMessage),
            Reconnect = Reconnect,
        };
}
