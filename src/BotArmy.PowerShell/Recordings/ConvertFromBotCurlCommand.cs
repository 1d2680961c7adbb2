using BotArmy.Formats.Written;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Makes a tree, or a script to edit, from curl commands such as a browser's "Copy as cURL".</summary>
/// <remarks>
/// <para>The quoting may be that of bash or of cmd. Nothing is run or sent. URIs of the main host are relative, so the
/// run's -BaseUri aims them.</para>
/// <para>Secrets are not kept. One warning names the shared data to give for them, and lists what could not be carried
/// over.</para>
/// </remarks>
/// <example>
/// <code>Get-Clipboard | ConvertFrom-BotCurl -AsScript</code>
/// <para>Shows the request that you copied in the browser as a script.</para>
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "BotCurl")]
[OutputType(typeof(BtNode), typeof(string))]
public sealed class ConvertFromBotCurlCommand : BotCommand
{
    private readonly List<string> lines = [];

    /// <summary>The commands: as one text, or as its lines.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string[] InputObject { get; set; } = [];

    /// <summary>Writes the text of a script that makes the tree, in place of the tree.</summary>
    [Parameter]
    public SwitchParameter AsScript { get; set; }

    private protected override void Process() => lines.AddRange(InputObject);

    private protected override void End() =>
        WriteObject(new RequestFiles(AsScript, WriteWarning).FromCurl(string.Join('\n', lines), this.FullPath(".")));
}
