using BotArmy.Engine.Solo;

namespace BotArmy.PowerShell.Testing;

/// <summary>Runs one bot through a tree once, and returns what happened.</summary>
/// <remarks>
/// <para>Use it to debug a tree, as an integration test, or to replay one bot of an army: with the army's seed and the
/// bot's id, it makes the same draws.</para>
/// </remarks>
/// <example>
/// <code>(New-BtSequence { New-BtLog 'Hello, {{User}}'; New-BtWait 10ms } |
///     Invoke-BtTree -Context @{ User = 'ann' }).Trace</code>
/// <para>Runs a tree with a prepared context, and lists its actions.</para>
/// </example>
/// <example>
/// <code>(New-BtRetry -Count 3 -Delay 1m { New-BtRequest /pay -Name Pay } |
///     Invoke-BtTree -Mock @{ Pay = 'Fail' } -SkipWait).Trace</code>
/// <para>Shows what a tree does when a step fails, with no server and no delay.</para>
/// </example>
/// <example>
/// <code>New-BtAction { $Context.Total = 6 * 7; Wait-Debugger; $Context.Total -eq 42 } |
///     Invoke-BtTree -InSession</code>
/// <para>Stops in the debugger, where $Context and the script's variables can be read and changed.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BtTree")]
[OutputType(typeof(BtResult))]
public sealed class InvokeBtTreeCommand : SoloCommand
{
    /// <summary>How many passes the bot makes. The default is 1, or as many as -Choices last for.</summary>
    [Parameter]
    [ValidateRange(1L, long.MaxValue)]
    public long Iterations { get; set; } = 1;

    /// <summary>How long the bot may take before it is stopped with an error. The default is 60s.</summary>
    [Parameter]
    [Duration(Positive = true)]
    [ArgumentCompleter(typeof(DurationCompleter))]
    public TimeSpan Timeout { get; set; } = SoloRun.DefaultTimeout;

    /// <summary>
    /// What each random node chooses, in turn, as Find-BtFailure gives it: a child counted from 0, or for a chance 0 to
    /// succeed and 1 to fail. The bot loops through the tree, and ends when they run out.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public int[]? Choices { get; set; }

    /// <summary>
    /// The rows that the bot takes of Sequential and Unique feeds, counted from 1, as an error's replay command gives
    /// them. Without it, the bot takes those that it took in a recent army with this seed.
    /// </summary>
    [Parameter]
    public object? FeedRow { get; set; }

    /// <summary>
    /// Runs the bot's scripts in your own session, as they are written. Breakpoints, Wait-Debugger, classes, a module's
    /// login and Pester's mocks then work in them. No time-out passes while the debugger has stopped a script.
    /// </summary>
    [Parameter]
    public SwitchParameter InSession { get; set; }

    private protected override bool RunsInSession => InSession;

    private protected override void Process(BtNode tree, RunPlan plan) =>
        WriteObject(RunOnce(plan, Iterations, Timeout, Choices, FeedRow, endsAtFailedPass: false));
}
