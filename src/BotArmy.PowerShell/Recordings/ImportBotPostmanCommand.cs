using BotArmy.Formats.Written;

namespace BotArmy.PowerShell.Recordings;

/// <summary>Makes a tree, or a script to edit, from a Postman collection of version 2.0 or 2.1.</summary>
/// <remarks>
/// <para>Each folder is a sequence. The common tests become checks and extractions; no JavaScript is run. URIs of the
/// main host are relative, so the run's -BaseUri aims them. Nothing is sent.</para>
/// <para>Secrets are not kept. One warning names the shared data to give for them, and lists what could not be carried
/// over.</para>
/// </remarks>
/// <example>
/// <code>Import-BotPostman ./shop.json -Environment ./staging.json -AsScript | Set-Content ./shop.ps1</code>
/// <para>Writes a script that sends the collection's requests in order.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotPostman")]
[OutputType(typeof(BtNode), typeof(string))]
public sealed class ImportBotPostmanCommand : BotCommand
{
    /// <summary>The exported collection.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>An exported environment, whose values overrule the collection's.</summary>
    [Parameter]
    [ValidateNotBlank]
    public string? Environment { get; set; }

    /// <summary>Writes the text of a script that makes the tree, in place of the tree.</summary>
    [Parameter]
    public SwitchParameter AsScript { get; set; }

    private protected override void Process() => WriteObject(new RequestFiles(AsScript, WriteWarning)
        .FromPostman(this.FullPath(Path), Environment is null ? null : this.FullPath(Environment)));
}
