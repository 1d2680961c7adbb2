using BotArmy.Formats.Har;
using BotArmy.Formats.Har.Reading;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Makes a tree, or a script to edit, from a browser's recording.</summary>
/// <remarks>
/// <para>Requests come in the order of time, grouped by page, with the recorded think times. URIs of the main host are
/// relative, so the run's -BaseUri aims them. Static assets and other hosts are left out, and counted in a
/// warning.</para>
/// <para>A value that a response gave and a later request sent becomes an extraction and a placeholder. A password or
/// token that no response gave is not kept: a warning names the shared data to give in its place.</para>
/// </remarks>
/// <example>
/// <code>Import-BotHar ./visit.har | Start-BotArmy -Count 50 -BaseUri $url -SharedData @{ Password = $secret }</code>
/// <para>Has 50 bots repeat the visit.</para>
/// </example>
/// <example>
/// <code>Import-BotHar ./visit.har -HostName api.example.test -AsScript | Set-Content ./visit.ps1</code>
/// <para>Writes a script that makes the same tree, with the requests to a second host.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotHar")]
[OutputType(typeof(BtNode), typeof(string))]
public sealed class ImportBotHarCommand : BotCommand
{
    /// <summary>The HAR file.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>Writes the text of a script that makes the tree, in place of the tree.</summary>
    [Parameter]
    public SwitchParameter AsScript { get; set; }

    /// <summary>Keeps the requests for styles, scripts, pictures and fonts.</summary>
    [Parameter]
    public SwitchParameter IncludeStatic { get; set; }

    /// <summary>
    /// Other hosts to keep, with * as a wildcard. Their URIs stay whole, so bots go there whatever the -BaseUri.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] HostName { get; set; } = [];

    /// <summary>The host whose URIs become relative. The default is the busiest of those that served a page.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MainHost { get; set; }

    private protected override void Process()
    {
        var options = new HarOptions { IncludeStatic = IncludeStatic, HostNames = HostName, MainHost = MainHost };
        var path = this.FullPath(Path);
        WriteObject(AsScript
            ? HarImport.ReadScript(path, options, WriteWarning, StopToken)
            : HarImport.ReadTree(path, options, WriteWarning, StopToken));
    }
}
