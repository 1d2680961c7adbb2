using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography.X509Certificates;
using BotArmy.Protocols.Http;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Runs;

/// <summary>
/// The base of the cmdlets that run bots, with the parameters that they all have. A parameter that has the name of a
/// feature's option fills that option: see <see cref="OptionBinder"/>.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source with no timer holds nothing to release.")]
public abstract class RunCommand : PSCmdlet
{
    private static readonly string[] NeedingLogPath = [nameof(LogFormat), nameof(LogLevel), nameof(LogField)];

    private readonly CancellationTokenSource stop = new();

    /// <summary>Fixes every random draw of every bot. Without it, a seed is chosen and reported.</summary>
    [Parameter]
    public long? Seed { get; set; }

    /// <summary>A script block or a tree that each bot runs once, before its first pass: the place to log in.</summary>
    [Parameter]
    public object[]? OnStart { get; set; }

    /// <summary>A script block or a tree that each bot runs once, however it ends.</summary>
    [Parameter]
    public object[]? OnStop { get; set; }

    /// <summary>Runs after each action. $Action has its Name, Arguments, Duration and Outcome.</summary>
    [Parameter]
    public ScriptBlock? OnAction { get; set; }

    /// <summary>The address that relative URIs go to, such as http://localhost:8080. A path in it is kept.</summary>
    [Parameter]
    public Uri? BaseUri { get; set; }

    /// <summary>A login from New-BotLogin, for every request to the origin of -BaseUri.</summary>
    [Parameter]
    [ValidateNotNull]
    public BotLogin? Login { get; set; }

    /// <summary>Lets all bots draw on one pool of connections. Without it each has its own, as real users do.</summary>
    [Parameter]
    public SwitchParameter ShareConnections { get; set; }

    /// <summary>Accepts any server certificate, such as a test server's self-signed one.</summary>
    [Parameter]
    public SwitchParameter SkipCertificateCheck { get; set; }

    /// <summary>
    /// A client certificate with its private key, for servers that ask for one. Give the path of a .pfx file, or
    /// several certificates, to send the intermediate ones too.
    /// </summary>
    [Parameter]
    [CertificateChain]
    public X509Certificate2? Certificate { get; set; }

    /// <summary>The version of HTTP: 1.1, the default, or 2.</summary>
    [Parameter]
    [ValidateSet("1.1", "2", "2.0")]
    public string? HttpVersion { get; set; }

    /// <summary>
    /// A proxy for every request, such as http://user:password@localhost:3128. Without it, none is used.
    /// </summary>
    [Parameter]
    public Uri? Proxy { get; set; }

    /// <summary>The most bytes in a response's body, also once decompressed. The default is 32MB.</summary>
    [Parameter]
    [ValidateRange(1, HttpOptions.LargestBodySize)]
    public int MaximumBodySize { get; set; }

    /// <summary>
    /// How many redirects a request follows before it fails. With 0 the redirect is the response. The default is 10.
    /// </summary>
    [Parameter]
    [ValidateRange(0, HttpOptions.MostRedirections)]
    public int MaximumRedirection { get; set; }

    /// <summary>
    /// Adds a W3C traceparent header to each request, and keeps the trace ids of the slowest and the failed.
    /// </summary>
    [Parameter]
    public SwitchParameter TraceParent { get; set; }

    /// <summary>Values to put into the shared data before any bot starts. Other keys stay as they are.</summary>
    [Parameter]
    public IDictionary? SharedData { get; set; }

    /// <summary>
    /// A file that gets a line for each action, and for each line that a bot writes. It is appended to.
    /// </summary>
    [Parameter]
    [ValidateNotBlank]
    public string? LogPath { get; set; }

    /// <summary>Text for name=value pairs, which is the default, or Json for one object a line.</summary>
    [Parameter]
    public BotLogFormat LogFormat { get; set; }

    /// <summary>
    /// The least that is logged. Information, the default, has every action; Warning has failures and errors.
    /// </summary>
    [Parameter]
    public BotLogLevel LogLevel { get; set; }

    /// <summary>Context values to put on every line, named as in a placeholder: Album, User.name.</summary>
    [Parameter]
    [ValidateNotBlank]
    public string[]? LogField { get; set; }

    /// <summary>
    /// Runs for each message from Send-BotMessage, between the bot's actions. It sees $Message and $Context.
    /// </summary>
    [Parameter]
    public ScriptBlock? OnMessage { get; set; }

    /// <summary>Cancelled by Ctrl+C.</summary>
    private protected CancellationToken StopToken => stop.Token;

    protected sealed override void ProcessRecord() => this.Guard(static command => command.Process());

    protected sealed override void EndProcessing() => this.Guard(static command => command.End());

    protected sealed override void StopProcessing() => stop.Cancel();

    private protected abstract void Process();

    private protected virtual void End()
    {
    }

    private protected RunPlan Plan(IReadOnlyList<PlannedTree> trees)
    {
        if (LogPath is null && NeedingLogPath.FirstOrDefault(this.IsBound) is { } idle)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"-{idle} needs -LogPath, the file to write the log to.");
        }

        var plan = new RunPlan(trees, Seed ?? RandomStream.NewSeed())
        {
            Features = OptionBinder.Bind(this),
            OnAction = OnAction is null ? null : ScriptCapture.From(this, OnAction),
        };
        return plan.WithHook(Phase.OnStart, OnStart, this).WithHook(Phase.OnStop, OnStop, this);
    }
}
