using BotArmy.Remote.Demo;

namespace BotArmy.PowerShell.Demo;

/// <summary>Starts a photo-album service on this machine, to practise on.</summary>
/// <remarks>
/// <para>The server has logins, albums, photos, invites, web pages, a chat socket and an event stream; docs/host.md
/// lists its routes. It listens on 127.0.0.1 only, and keeps nothing on disk.</para>
/// <para>It is a process of the botarmy program. It runs until Stop-BotDemoServer, or until this PowerShell
/// ends.</para>
/// </remarks>
/// <example>
/// <code>
/// $server = Start-BotDemoServer
/// Invoke-RestMethod "$($server.Uri)/ping"
/// $server | Stop-BotDemoServer
/// </code>
/// <para>Starts a server on a free port, sends it a request and stops it.</para>
/// </example>
/// <example>
/// <code>$server = Start-BotDemoServer -Delay 50ms -Jitter 20ms -FaultRate 0.02</code>
/// <para>Starts a server that takes 50 to 70 ms for each request and fails one in fifty.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Start, "BotDemoServer")]
[OutputType(typeof(BotDemoServer))]
public sealed class StartBotDemoServerCommand : BotCommand
{
    /// <summary>The port to listen on. By default a free one is picked.</summary>
    [Parameter(Position = 0)]
    [ValidateRange(0, 65535)]
    public int Port { get; set; }

    /// <summary>How long each request is held, such as 50ms.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Delay { get; set; }

    /// <summary>The most that is added to the delay, drawn evenly for each request.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Jitter { get; set; }

    /// <summary>The share of requests, from 0 to 1, that get status 500.</summary>
    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double FaultRate { get; set; }

    /// <summary>The most requests served in a second. Others queue for up to a second, or get status 503.</summary>
    [Parameter]
    [ValidateRange(0, double.MaxValue)]
    public double Capacity { get; set; }

    /// <summary>
    /// Plants a bug: POST /editor/crop, then /editor/rotate, then /editor/undo gets status 500. It also plants a race
    /// in POST /albums/{id}/print.
    /// </summary>
    [Parameter]
    public SwitchParameter Bug { get; set; }

    private protected override void End()
    {
        string[] arguments =
        [
            "demo", "--attached", Flag("port", Port), Flag("delay-ms", Delay.TotalMilliseconds),
            Flag("jitter-ms", Jitter.TotalMilliseconds), Flag("fault-rate", FaultRate), Flag("capacity", Capacity),
            Flag("bug", Bug.IsPresent),
        ];
        WriteObject(HostProgram.StartDemo(arguments, StopToken));
    }

    private static string Flag(string name, object value) =>
        string.Create(CultureInfo.InvariantCulture, $"--{name}={value}");
}
