using System.Management.Automation;
using BotArmy.Reporting.Json;
using BotArmy.Structures.Files;

namespace BotArmy.PowerShell.Commands.Reports;

/// <summary>Saves a result.</summary>
/// <remarks>
/// <para>The .json file holds the whole result, for Import-BotResult and for jq.</para>
/// </remarks>
/// <example>
/// <code>$result | Export-BotResult ./run.json</code>
/// <para>Saves a result.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BotResult", SupportsShouldProcess = true)]
public sealed class ExportBotResultCommand : BotCommand
{
    /// <summary>The result to save.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BotResult Result { get; set; } = null!;

    /// <summary>The file to write or replace.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    private protected override void Process()
    {
        if (FullPath(Path) is var path && ShouldProcess(path, "Write result"))
        {
            AtomicFile.Write(path, stream => ResultFile.Write(stream, Result));
        }
    }
}
