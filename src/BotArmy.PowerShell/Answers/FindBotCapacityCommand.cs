using BotArmy.Engine.Armies;
using BotArmy.Engine.Load;
using BotArmy.Engine.Results;
using BotArmy.Engine.Time;
using BotArmy.Engine.Verdicts;
using BotArmy.Features.Capacity;
using BotArmy.PowerShell.Armies;

namespace BotArmy.PowerShell.Answers;

/// <summary>Finds the highest rate, or count of bots, at which a target keeps its thresholds.</summary>
/// <remarks>
/// <para>The load doubles until a trial fails, and then the gap is halved until it is within -Precision. Each trial is
/// a whole run, with its own -Setup and -Teardown, and one that drops an arrival does not pass.</para>
/// <para>LimitedBy says whether the target gave out, or the generator did first, or the search met -Start or -Maximum.
/// Trials are not listed by Get-BotArmy, and those that fail do not fail a script under botarmy run.</para>
/// </remarks>
/// <example>
/// <code>$server = Start-BotDemoServer -Capacity 50
/// New-BtRequest /ping |
///     Find-BotCapacity -BaseUri $server.Uri -Threshold 'p95 &lt; 100ms' -Start 20 -TrialDuration 3s
/// $server | Stop-BotDemoServer</code>
/// <para>Finds the limit of a practice server that takes 50 requests a second.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "BotCapacity")]
[OutputType(typeof(BotCapacity))]
public sealed class FindBotCapacityCommand : ArmyCommand
{
    private const double DefaultRate = 10;

    /// <summary>
    /// What a trial must keep to, as on Start-BotArmy. Use upper limits, which a lighter load keeps too.
    /// </summary>
    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ThresholdCompleter))]
    public string[] Threshold { get; set; } = [];

    /// <summary>What to raise: the Rate of arrivals, which is the default, or the Count of looping bots.</summary>
    [Parameter]
    public BotLoadKind By { get; set; }

    /// <summary>The load of the first trial, and the lowest. The default is 10 a second, or 1 bot.</summary>
    [Parameter]
    [ValidateRange(0.001, LoadPlan.HighestRate)]
    public double Start { get; set; }

    /// <summary>The highest load to try. The default is 10,000.</summary>
    [Parameter]
    [ValidateRange(0.001, LoadPlan.HighestRate)]
    public double Maximum { get; set; } = 10_000;

    /// <summary>
    /// How long each trial lasts, with its -WarmUp. A slight overload needs time to show. The default is 15s.
    /// </summary>
    [Parameter]
    [Alias("Duration")]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan TrialDuration { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>
    /// How near the lowest load that fails must come to the highest that passes: 5 or '5%', the default.
    /// </summary>
    [Parameter]
    [Percent]
    public double Precision { get; set; } = 5;

    /// <summary>How long the target is left to recover after a trial that failed. The default is 1s.</summary>
    [Parameter]
    [Duration]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan CoolDown { get; set; } = TimeSpan.FromSeconds(1);

    private protected override void End()
    {
        var search = PlanSearch();
        var criteria = PlanCriteria(Threshold);
        var plan = PlanTrees(army: null);
        var trials = new List<BotCapacityTrial>();
        while (search.Next(trials) is { } load)
        {
            if (trials is [.., { Passed: false }])
            {
                var rest = new Clock(TimeProvider.System).UntilAsync(CoolDown, StopToken);
                OutputRelay.Pump(rest, static () => { }, StopToken);
            }

            trials.Add(RunTrial(search, plan, criteria, load));

            // A line for each, so that a log shows the search's course and Ctrl+C loses nothing that was learned.
            OutputRelay.WriteHost($"Trial {trials.Count} at {trials[^1]}", this);
        }

        WriteObject(search.Conclude(trials));
    }

    private static BotArmyException Refusal(string message) => new(ErrorId.InvalidArgument, message);

    private LoadSearch PlanSearch()
    {
        var start = this.IsBound(nameof(Start)) ? Start : Math.Min(By == BotLoadKind.Rate ? DefaultRate : 1, Maximum);
        if (By == BotLoadKind.Count && Array.Find([nameof(MaxBots), nameof(Poisson)], this.IsBound) is { } misplaced)
        {
            throw Refusal($"-{misplaced} is for a search by rate, and this one is by count.");
        }

        return By == BotLoadKind.Count && !(double.IsInteger(start) && double.IsInteger(Maximum))
            ? throw Refusal("With -By Count, -Start and -Maximum are whole numbers of bots.")
            : start <= Maximum
                ? new LoadSearch(By, start, Maximum, Precision)
                : throw Refusal(
                    FormattableString.Invariant($"-Start {start} is above -Maximum {Maximum}. Raise -Maximum."));
    }

    /// <summary>
    /// The handle is never registered: a trial that fails is an answer, and no failure of the script.
    /// </summary>
    private BotCapacityTrial RunTrial(LoadSearch search, RunPlan plan, Criteria criteria, double load)
    {
        var shape = PlanLoad(new LoadProfile(load, []), By == BotLoadKind.Rate, TrialDuration);
        var name = $"{RunName} at {search.Describe(load)}";
        var army = LocalArmy.Start(name, plan, shape, criteria, PreciseTime.Instance);
        ProcessEnd.Watch();
        var result = new ArmyMonitor(army.ToHandle(0), this).SeeThrough(StopToken);

        // A hook's failure says nothing of the load, so no answer could be built on it.
        return result.Record.Totals.Errors.Keys.FirstOrDefault(
            error => error is { Outcome: BtOutcome.Error, Phase: Phase.Setup or Phase.Login })
            is { Message: { } cause, Phase: var hook }
            ? throw new BotArmyException(
                ErrorId.InvalidOperation, $"-{hook} failed for '{name}', so the search ended: {cause}")
            : search.Judge(load, result);
    }
}
