using BotArmy.Engine.Races;
using BotArmy.Engine.Time;
using BotArmy.PowerShell.Runs;
using BotArmy.Protocols.Http;
using BotArmy.Scripting;

namespace BotArmy.PowerShell.Testing;

/// <summary>Finds double spends and lost updates, by having several bots do one thing at the same instant.</summary>
/// <remarks>
/// <para>Each round runs -Before once, gives its context and cookies to -Count bots, opens their connections, and
/// releases the contested node in all of them together. The round is a race if more than -AtMost succeed, or if -Check
/// is false.</para>
/// <para>It returns nothing if no round is a race. If no bot succeeds in any round, that is an error.</para>
/// </remarks>
/// <example>
/// <code>$newVoucher = New-BtRequest /vouchers -Method Post -Extract @{ Code = '$.code' }
/// New-BtRequest '/vouchers/{{Code}}/redeem' -Method Post |
///     Find-BtRace -Before $newVoucher -AtMost 1 -BaseUri $url</code>
/// <para>Finds out whether a voucher can be redeemed twice.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "BtRace", DefaultParameterSetName = nameof(AtMost))]
[OutputType(typeof(BtRace), typeof(string))]
public sealed class FindBtRaceCommand : RunCommand
{
    private const string Activity = "Find-BtRace";

    private static readonly string[] Carried =
        [nameof(Before), nameof(Count), nameof(Rounds), nameof(AtMost), nameof(Check)];

    /// <summary>The contested node: what must not happen too often at once.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] Tree { get; set; } = [];

    /// <summary>A script block or a tree that makes a fresh thing to contest. It runs once in each round.</summary>
    [Parameter(Mandatory = true)]
    public object[] Before { get; set; } = [];

    /// <summary>How many bots take part in a round. The default is 2.</summary>
    [Parameter]
    [ValidateRange(2, 1000)]
    public int Count { get; set; } = 2;

    /// <summary>How many rounds to run. The default is 200.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Rounds { get; set; } = 200;

    /// <summary>The most bots that may succeed in a round.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(AtMost))]
    [ValidateRange(1, int.MaxValue)]
    public int AtMost { get; set; }

    /// <summary>
    /// A condition that holds after a sound round. It runs in your session, and sees the bots' results as $Results.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Check))]
    public ScriptBlock? Check { get; set; }

    /// <summary>Returns the text of a Pester test that fails for as long as the race is there.</summary>
    [Parameter]
    public SwitchParameter AsPester { get; set; }

    private protected override void Process()
    {
        if (AtMost >= Count)
        {
            throw new BotArmyException(
                ErrorId.InvalidArgument, $"No more than {Count} bots can succeed. Make -Count greater than -AtMost.");
        }

        var trees = new List<BtNode>();
        NodeInput.Collect(Tree, trees, this);
        foreach (var race in trees.Select(Search).OfType<BtRace>())
        {
            WriteObject(AsPester ? race.PesterTest : race);
        }
    }

    private BtRace? Search(BtNode tree)
    {
        var plan = Plan([new PlannedTree(tree)]).WithHook(Phase.Setup, Before, this);
        plan = plan.With(plan.Feature<HttpOptions>()! with { ShareConnections = true });
        var rounds = new RaceRounds(plan, PreciseTime.Instance, SessionHandOver.ToAsync);
        var tally = new RaceTally();
        try
        {
            rounds.Run.Prepare();
            while (tally.Rounds < Rounds)
            {
                var round = Run(rounds, $"{tally.Hits} races in {tally.Rounds} of {Rounds} rounds");
                tally.Add(round, Check is null
                    ? round.Results.Count(result => result.Succeeded) > AtMost
                    : !Checks.Holds(this, Check, round.Results, "Results"));
            }
        }
        finally
        {
            rounds.Run.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }

        WriteProgress(new ProgressRecord(0, Activity, "Done") { RecordType = ProgressRecordType.Completed });
        rounds.Run.Recorder.Drain().Warnings.ToList().ForEach(WriteWarning);
        var text = new PesterText(this);
        var search = $"{text.Tree(tree)} | {Activity} {string.Join(' ', text.Arguments(Carried))}";
        return tally.Conclude(text.Test(tree.Name, "has no race", null, [$"{search} | Should -BeNullOrEmpty"]));
    }

    /// <summary>If the pipeline stops first, the bots have been stopped when this throws.</summary>
    private (BtResult Before, BtResult[] Results) Run(RaceRounds rounds, string status)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(StopToken);
        var running = rounds.RunAsync(Count, stopping.Token);
        try
        {
            WriteProgress(new ProgressRecord(0, Activity, status));
            OutputRelay.Pump(running, () => OutputRelay.Write(rounds.Run.Output, this), StopToken);
        }
        finally
        {
            stopping.Cancel();
            Task.WaitAny([running], CancellationToken.None);
        }

        return running.GetAwaiter().GetResult();
    }
}
