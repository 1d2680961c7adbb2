using BotArmy.Core.Files;
using BotArmy.Engine.Armies;
using BotArmy.Engine.Comparing;
using BotArmy.Reporting.Exports;

namespace BotArmy.PowerShell.Reports;

/// <summary>Saves a result as a report, as data, or for a CI system.</summary>
/// <remarks>
/// <para>The extension picks the format. .html is a report in one file that needs no network. .json is the whole
/// result, for Import-BotResult and jq. .csv has a row for each step. .md is a summary for a CI job's page. .xml is
/// JUnit, with a case for each threshold.</para>
/// <para>With no result given, it saves that of the army which was started last.</para>
/// </remarks>
/// <example>
/// <code>$result | Export-BotResult ./run.html, ./run.json</code>
/// <para>Writes a report to read, and the data to keep.</para>
/// </example>
/// <example>
/// <code>Export-BotResult $result ./run.html -Baseline ./last-week.json</code>
/// <para>Writes a report that shows what has changed since an earlier run.</para>
/// </example>
[Cmdlet(VerbsData.Export, "BotResult", SupportsShouldProcess = true, DefaultParameterSetName = PathFirst)]
[OutputType(typeof(BotResult))]
public sealed class ExportBotResultCommand : BotCommand
{
    private const string PathFirst = "PathFirst";
    private const string ResultFirst = "ResultFirst";

    private readonly List<BotResult> results = [];
    private BotResult? baseline;

    /// <summary>The result to save. Without it, that of the army which was started last.</summary>
    [Parameter(ParameterSetName = ResultFirst, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathFirst, ValueFromPipeline = true)]
    [ValidateNotNull]
    public BotResult? Result { get; set; }

    /// <summary>The files to write or replace, each ending in .html, .json, .csv, .md or .xml.</summary>
    [Parameter(ParameterSetName = ResultFirst, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = PathFirst, Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    /// <summary>
    /// An earlier result, or the path of its .json file. The .html and .md formats show the comparison.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Baseline { get; set; }

    /// <summary>Returns the result.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Refuses what it can before the run that is piped in has been made.</summary>
    private protected override void Begin()
    {
        var formats = Array.ConvertAll(Path, ResultFormat.Of);
        if (Baseline is not null && !formats.Any(format => format.CanCompare))
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument,
                "Only .html and .md files show a comparison. Name one, or leave out -Baseline.");
        }

        Array.ForEach(Path, path => AtomicFile.EnsureWritable(this.FullPath(path)));
        baseline = Baseline is null ? null
            : PSObject.AsPSObject(Baseline).BaseObject as BotResult
                ?? ImportBotResultCommand.Read(this.FullPath($"{Baseline}"), WriteWarning);
    }

    private protected override void Process()
    {
        if (Result is not null)
        {
            results.Add(Result);
        }
    }

    private protected override void End()
    {
        var result = Chosen();
        var comparison = baseline is null ? null : Comparisons.Of(baseline, result);
        foreach (var path in Path.Select(this.FullPath).Where(path => ShouldProcess(path, "Write result")))
        {
            ResultFormat.Of(path).Save(path, result, comparison);
        }

        if (PassThru)
        {
            WriteObject(result);
        }
    }

    private BotResult Chosen() => results switch
    {
        [var only] => only,
        [] when !MyInvocation.ExpectingInput && SessionArmies.All is [.., var latest] => latest.Army.Result(),
        [] => throw new BotArmyException(
            ErrorId.NotFound,
            "There is no result to save. Pipe one in: $tree | Start-BotArmy -Wait | Export-BotResult run.html"),
        _ => throw new BotArmyException(
            ErrorId.InvalidArgument,
            $"{results.Count} results came, and a file holds one. Export each to a path of its own."),
    };
}
