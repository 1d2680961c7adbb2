using BotArmy.Engine.Bots;
using BotArmy.Engine.Solo;
using BotArmy.Engine.Time;
using BotArmy.Features.Feeds;
using BotArmy.PowerShell.Feeds;
using BotArmy.PowerShell.Runs;
using BotArmy.Scripting;
using BotArmy.Scripting.InSession;

namespace BotArmy.PowerShell.Testing;

/// <summary>
/// The base of the cmdlets that run one bot at a time. Each tree that they are given is dealt with by itself.
/// </summary>
public abstract class SoloCommand : RunCommand
{
    /// <summary>The tree to run.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] Tree { get; set; } = [];

    /// <summary>What the bot's context holds at the start.</summary>
    [Parameter]
    public IDictionary? Context { get; set; }

    /// <summary>The bot's id. The default is 0.</summary>
    [Parameter]
    [ValidateRange(0L, long.MaxValue)]
    public long BotId { get; set; }

    /// <summary>Passes waits, retry delays and paces at once.</summary>
    [Parameter]
    public SwitchParameter SkipWait { get; set; }

    /// <summary>
    /// Replaces nodes by name, each with an outcome (Succeed, Fail, Done or Error), several outcomes to give in turn, a
    /// script block or another node.
    /// </summary>
    [Parameter]
    public IDictionary? Mock { get; set; }

    /// <summary>
    /// Ends the bot with an error at the first action that fails with a cause, such as a status of 500.
    /// </summary>
    [Parameter]
    public SwitchParameter Strict { get; set; }

    /// <summary>Whether scripts run in the caller's own runspace, and not on a worker.</summary>
    private protected virtual bool RunsInSession => false;

    private protected sealed override void Process()
    {
        var trees = new List<BtNode>();
        NodeInput.Collect(Tree, trees, this);
        foreach (var tree in trees)
        {
            var plan = Plan([new PlannedTree(tree)]) with { SkipWait = SkipWait };
            Process(tree, Mock is null ? plan : Mocks.Apply(plan, MockInput.Read(Mock, this)));
        }
    }

    /// <param name="tree">As the user gave it. The plan has it with its mocks.</param>
    private protected abstract void Process(BtNode tree, RunPlan plan);

    /// <summary>Runs one bot, as a replay if it is given choices or rows, and shows its lines and warnings.</summary>
    private protected BtResult RunOnce(
        RunPlan plan, long iterations, TimeSpan timeout, int[]? choices, object? feedRow, bool endsAtFailedPass)
    {
        var control = new SoloControl
        {
            Script = choices?.Select(option => new Choice(option)).ToArray(),
            Strict = Strict,
            EndsAtFailedPass = endsAtFailedPass,
        };
        var passes = choices is null || this.IsBound("Iterations") ? iterations : long.MaxValue;
        plan = plan.With(new FeedOptions { Rows = FeedRowInput.Read(feedRow) });
        var hidden = RunsInSession ? OutputRelay.HiddenKinds(this) : null;
        var result = RunBot(plan, control, passes, timeout, output => OutputRelay.Write(output, this, hidden));
        foreach (var warning in result.Warnings)
        {
            WriteWarning(warning);
        }

        return result;
    }

    /// <summary>
    /// Runs a bot to its end. If the pipeline stops first, the bot has been stopped when this throws.
    /// </summary>
    /// <param name="attend">Called now and then, and at the end, with the lines that the bot has written.</param>
    private protected BtResult RunBot(
        RunPlan plan, SoloControl control, long passes, TimeSpan timeout, Action<RunOutput> attend)
    {
        var session = RunsInSession ? new SessionRunner(this, PreciseTime.Instance) : null;
        var run = session is null ? new Run(plan, PreciseTime.Instance) : new Run(plan.With(session), session.Time);
        var solo = new SoloRun(run)
        {
            BotId = BotId,
            Passes = passes,
            Timeout = timeout,
            Context = Context,
            Control = control,
        };
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(StopToken);
        var running = solo.RunAsync(stopping.Token);
        try
        {
            if (session is null)
            {
                OutputRelay.Pump(running, () => attend(run.Output), StopToken);
            }
            else
            {
                session.Serve(running, (Action)LoginScript.RunWaiting + (() => attend(run.Output)), StopToken);
            }
        }
        finally
        {
            stopping.Cancel();
            Task.WaitAny([running], CancellationToken.None);
        }

        return running.GetAwaiter().GetResult();
    }
}
