using BotArmy.Formats.AccessLogs;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Learns from a web server's log where visitors go, as a graph that New-BtWalk runs.</summary>
/// <remarks>
/// <para>It reads the common and combined formats of Apache and nginx and the W3C format of IIS, plain or gzip, as a
/// stream. Lines become sessions by address, user agent and idle gap. No client's address is kept.</para>
/// <para>Numbers and GUIDs in a path, and the values of a query, become placeholders with sampled values. Edges carry
/// the observed counts, shares and think times. A walk sends only GET and HEAD, unless its -Action has more.</para>
/// </remarks>
/// <example>
/// <code>Import-BotAccessLog ./access.log | New-BtWalk | Start-BotArmy -Count 100 -BaseUri $url -Duration 5m</code>
/// <para>Has 100 bots browse as the site's visitors did.</para>
/// </example>
/// <example>
/// <code>Get-ChildItem ./logs/access.log* | Import-BotAccessLog -IdleGap 10m | Get-BotGraphEdge</code>
/// <para>Learns one graph from rotated logs, and lists its transitions.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotAccessLog")]
[OutputType(typeof(Graph))]
public sealed class ImportBotAccessLogCommand : BotCommand
{
    private readonly List<string> paths = [];

    /// <summary>The logs, in any order. Together they make one graph.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    /// <summary>A client that is silent for longer than this starts a new session. The default is 30m.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan IdleGap { get; set; } = new AccessLogOptions().IdleGap;

    /// <summary>Keeps the requests for styles, scripts, pictures and fonts.</summary>
    [Parameter]
    public SwitchParameter IncludeStatic { get; set; }

    private protected override void Process() => paths.AddRange(Path.Select(this.FullPath));

    private protected override void End()
    {
        var options = new AccessLogOptions { IdleGap = IdleGap, IncludeStatic = IncludeStatic };
        WriteObject(LogImport.Read(paths.Distinct(), options, WriteWarning, StopToken));
    }
}
