using BotArmy.Engine.Solo;
using BotArmy.Engine.Time;
using BotArmy.Features.Shrinking;

namespace BotArmy.PowerShell.Testing;

/// <summary>
/// Walks a random tree until a bot dies, and shrinks that walk to the shortest that dies the same way.
/// </summary>
/// <remarks>
/// <para>Each walk is a new bot that loops through the tree, as in an army. Shrinking drops and changes the choices of
/// its random nodes, for as long as a bot still dies in the same step and of the same cause, ids and numbers
/// aside.</para>
/// <para>It returns nothing if no bot dies. A request that fails is no death unless -Strict is given.</para>
/// </remarks>
/// <example>
/// <code>$tree = New-BtRandom {
///     New-BtAction Open { $Context.IsOpen = $true }
///     New-BtAction Look { }
///     New-BtAction Leave { if ($Context['IsOpen']) { throw 'Left open' } }
/// }
/// $tree | Find-BtFailure -AsPester</code>
/// <para>Finds that Open and then Leave kill a bot, and prints a test of that.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "BtFailure")]
[OutputType(typeof(BtFailure), typeof(string))]
public sealed class FindBtFailureCommand : SoloCommand
{
    private const string Activity = "Find-BtFailure";

    private readonly HashSet<string> warned = [];

    /// <summary>The most walks to make in search of a death. The default is 100.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Runs { get; set; } = FailureSearch.DefaultRuns;

    /// <summary>The most actions in one walk. The default is 1,000.</summary>
    [Parameter]
    [ValidateRange(1, Trace.MostEntries)]
    public int MaxSteps { get; set; } = FailureSearch.DefaultSteps;

    /// <summary>
    /// Puts the target back as it was. It runs in your session, before each walk and each try at shrinking.
    /// </summary>
    [Parameter]
    public ScriptBlock? Reset { get; set; }

    /// <summary>How long searching and shrinking may take together. The default is 2m.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; } = FailureSearch.DefaultTimeout;

    /// <summary>Returns the text of a Pester test that fails for as long as the bug is there.</summary>
    [Parameter]
    public SwitchParameter AsPester { get; set; }

    private protected override void Process(BtNode tree, RunPlan plan)
    {
        FailureSearch? search = null;
        search = new FailureSearch(attempt => Run(plan, attempt, search!.Status), PreciseTime.Instance)
        {
            Seed = plan.Seed,
            Runs = Runs,
            MostSteps = MaxSteps,
            Timeout = Timeout,
            SkipWait = SkipWait,
            Strict = Strict,
        };
        var failure = search.Find();
        WriteProgress(new ProgressRecord(0, Activity, "Done") { RecordType = ProgressRecordType.Completed });
        Warn(search.Warnings);
        if (failure is null)
        {
            WriteVerbose($"No bot died in {search.Tries} walks, from seed {plan.Seed}.");
            return;
        }

        var script = new FailureScript(this, tree, failure);
        failure.SetScripts(script.Replay, script.Test(Reset));
        WriteObject(AsPester ? failure.PesterTest : failure);
    }

    /// <summary>What the bots write is left out, since hundreds of tries would repeat it.</summary>
    private BtResult Run(RunPlan plan, SearchAttempt attempt, string status)
    {
        // A reset that fails quietly would make every later answer wrong.
        Reset?.InvokeWithContext(null, [new PSVariable("ErrorActionPreference", ActionPreference.Stop)]);
        var result = RunBot(
            plan with { Seed = attempt.Seed, SkipWait = attempt.SkipWait },
            attempt.Control,
            passes: MaxSteps,
            attempt.Timeout,
            _ => WriteProgress(new ProgressRecord(0, Activity, status)));
        Warn(result.Warnings);
        return result;
    }

    private void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings.Where(warned.Add))
        {
            WriteWarning(warning);
        }
    }
}
