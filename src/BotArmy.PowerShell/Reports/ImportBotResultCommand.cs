using BotArmy.Formats.Text;
using BotArmy.Reporting.Json;

namespace BotArmy.PowerShell.Reports;

/// <summary>Reads a result from the .json file that Export-BotResult or -ResultPath wrote.</summary>
/// <remarks>
/// <para>The file holds whole histograms, so the result equals the one that was saved, and every cmdlet takes it. The
/// file of a process that was killed gives a result whose IsComplete is false.</para>
/// </remarks>
/// <example>
/// <code>Import-BotResult ./nightly.json | Export-BotResult ./nightly.html</code>
/// <para>Makes a report of a saved run.</para>
/// </example>
/// <example>
/// <code>Get-ChildItem ./runs/*.json | Import-BotResult | Select-Object StartTime, Passed, { $_.Requests.P95 }</code>
/// <para>Shows how latency has moved from run to run.</para>
/// </example>
[Cmdlet(VerbsData.Import, "BotResult")]
[OutputType(typeof(BotResult))]
public sealed class ImportBotResultCommand : BotCommand
{
    /// <summary>The files to read.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    private protected override void Process()
    {
        foreach (var path in Path)
        {
            WriteObject(Read(this.FullPath(path), WriteWarning));
        }
    }

    internal static BotResult Read(string path, Action<string> warn)
    {
        return System.IO.Path.Exists(path)
            ? ResultFile.Parse(TextFile.ReadAllText(path, warn), path)
            : throw new BotArmyException(ErrorId.FileNotFound, $"There is no result file at '{path}'. Check the path.");
    }
}
