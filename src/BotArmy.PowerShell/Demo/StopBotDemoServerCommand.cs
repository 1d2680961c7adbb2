namespace BotArmy.PowerShell.Demo;

/// <summary>Stops a practice server.</summary>
/// <remarks><para>Its port is free when the cmdlet returns. Stopping a server twice does no harm.</para></remarks>
/// <example>
/// <code>
/// $server = Start-BotDemoServer
/// $server | Stop-BotDemoServer
/// </code>
/// <para>Starts a server and stops it.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Stop, "BotDemoServer")]
[OutputType(typeof(void))]
public sealed class StopBotDemoServerCommand : BotCommand
{
    /// <summary>The server, from Start-BotDemoServer.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BotDemoServer[] Server { get; set; } = [];

    private protected override void Process() => Array.ForEach(Server, server => server.Dispose());
}
