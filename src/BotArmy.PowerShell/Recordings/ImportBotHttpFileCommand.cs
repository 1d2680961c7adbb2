using BotArmy.Formats.Written;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Makes a tree, or a script to edit, from an .http file of Visual Studio or VS Code.</summary>
/// <remarks>
/// <para>Variables are filled in, and a reference to an earlier response becomes an extraction. URIs of the main host
/// are relative, so the run's -BaseUri aims them. Nothing is sent.</para>
/// <para>Secrets are not kept. One warning names the shared data to give for them, and lists what could not be carried
/// over.</para>
/// </remarks>
/// <example>
/// <code>Import-BotHttpFile ./orders.http -Environment dev | Start-BotArmy -Count 50 -BaseUri $url</code>
/// <para>Has 50 bots send the file's requests in order.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotHttpFile")]
[OutputType(typeof(BtNode), typeof(string))]
public sealed class ImportBotHttpFileCommand : BotCommand
{
    /// <summary>The .http or .rest file.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The name of an environment in http-client.env.json or in .vscode/settings.json.</summary>
    [Parameter]
    [ValidateNotBlank]
    [ArgumentCompleter(typeof(NoCompleter))]
    public string? Environment { get; set; }

    /// <summary>Writes the text of a script that makes the tree, in place of the tree.</summary>
    [Parameter]
    public SwitchParameter AsScript { get; set; }

    private protected override void Process() =>
        WriteObject(new RequestFiles(AsScript, WriteWarning).FromHttpFile(this.FullPath(Path), Environment));
}
